<book>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3" group="1">
<xd:ours did='added `price` "5"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added `price` "7"'><price>7</price></xd:theirs>
</xd:conflict>
  <title>T</title>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3" group="1">
<xd:ours did='added `price` "5"'><price>5</price></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `price` "7"' absent="true"/>
</xd:conflict>
</book>
