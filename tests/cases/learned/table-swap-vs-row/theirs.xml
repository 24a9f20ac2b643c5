<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE topic PUBLIC "-//OASIS//DTD DITA Topic//EN" "topic.dtd">
<topic id="t">
  <title>Kettle</title>
  <body>
    <table><tgroup cols="2">
      <thead><row><entry>Minimum</entry><entry>Maximum</entry></row></thead>
      <tbody>
        <row><entry>10 ml</entry><entry>500 ml</entry></row>
        <row><entry>20 g</entry><entry>900 g</entry></row>
      </tbody>
    </tgroup></table>
  </body>
</topic>
