<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE topic PUBLIC "-//OASIS//DTD DITA Topic//EN" "topic.dtd">
<topic id="t">
  <title>Kettle</title>
  <body>
    <table><tgroup cols="3">
      <tbody>
        <row><entry>Small</entry><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="one side changed the number of cells of each `row` here; the other added a `row` with the old columns" group="1">
<xd:ours did='added `entry` "blue" and added `entry` "red"'><entry>red</entry></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `row` "Large"' absent="true"/>
</xd:conflict><entry>1 l</entry></row>
        <row><entry>Medium</entry><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="one side changed the number of cells of each `row` here; the other added a `row` with the old columns" group="1">
<xd:ours did='added `entry` "blue" and added `entry` "red"'><entry>blue</entry></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `row` "Large"' absent="true"/>
</xd:conflict><entry>2 l</entry></row>
        <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="one side changed the number of cells of each `row` here; the other added a `row` with the old columns" lead="9" group="1">
<xd:ours did='added `entry` "blue" and added `entry` "red"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added `row` "Large"'><row><entry>Large</entry><entry>3 l</entry></row></xd:theirs>
</xd:conflict>
      </tbody>
    </tgroup></table>
  </body>
</topic>
