<book>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="3" group="1">
<xd:ours absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs><price>7</price></xd:theirs>
</xd:conflict>
  <title>T</title>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="3" group="1">
<xd:ours><price>5</price></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict>
</book>
