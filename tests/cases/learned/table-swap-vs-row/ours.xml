<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE topic PUBLIC "-//OASIS//DTD DITA Topic//EN" "topic.dtd">
<topic id="t">
  <title>Kettle</title>
  <body>
    <table><tgroup cols="2">
      <thead><row><entry>Maximum</entry><entry>Minimum</entry></row></thead>
      <tbody>
        <row><entry>500 ml</entry><entry>10 ml</entry></row>
      </tbody>
    </tgroup></table>
  </body>
</topic>
