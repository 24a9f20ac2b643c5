<list>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="3" group="1">
<xd:ours><entry key="x">1</entry></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict>
  <entry key="a">1</entry>
  <entry key="b">1</entry>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="3" group="1">
<xd:ours absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs><entry key="x">2</entry></xd:theirs>
</xd:conflict>
</list>
