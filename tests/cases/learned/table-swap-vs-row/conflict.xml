<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE topic PUBLIC "-//OASIS//DTD DITA Topic//EN" "topic.dtd">
<topic id="t">
  <title>Kettle</title>
  <body>
    <table><tgroup cols="2">
      <thead><row><entry>Maximum</entry><entry>Minimum</entry></row></thead>
      <tbody>
        <row><entry><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="one side changed the places of the cells of each `row` here; the other added a `row` with the old columns" group="1">
<xd:ours did='changed "500" to "10" and changed "10" to "500"'>500</xd:ours>
<xd:base>10</xd:base>
=======
<xd:theirs did='added `row` "20 g"'>10</xd:theirs>
</xd:conflict> ml</entry><entry><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="one side changed the places of the cells of each `row` here; the other added a `row` with the old columns" group="1">
<xd:ours did='changed "500" to "10" and changed "10" to "500"'>10</xd:ours>
<xd:base>500</xd:base>
=======
<xd:theirs did='added `row` "20 g"'>500</xd:theirs>
</xd:conflict> ml</entry></row>
        <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="one side changed the places of the cells of each `row` here; the other added a `row` with the old columns" lead="9" group="1">
<xd:ours did='changed "500" to "10" and changed "10" to "500"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added `row` "20 g"'><row><entry>20 g</entry><entry>900 g</entry></row></xd:theirs>
</xd:conflict>
      </tbody>
    </tgroup></table>
  </body>
</topic>
