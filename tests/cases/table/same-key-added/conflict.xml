<list>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3" group="1">
<xd:ours did='added `entry` "x"'><entry key="x">1</entry></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently' absent="true"/>
</xd:conflict>
  <entry key="a">1</entry>
  <entry key="b">1</entry>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3" group="1">
<xd:ours did='added `entry` "x"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><entry key="x">2</entry></xd:theirs>
</xd:conflict>
</list>
