<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE topic PUBLIC "-//OASIS//DTD DITA Topic//EN" "topic.dtd">
<topic id="t">
  <title>Kettle</title>
  <body>
    <table><tgroup cols="2">
      <tbody>
        <row><entry>Small</entry><entry>1 l</entry></row>
        <row><entry>Medium</entry><entry>2 l</entry></row>
      </tbody>
    </tgroup></table>
  </body>
</topic>
