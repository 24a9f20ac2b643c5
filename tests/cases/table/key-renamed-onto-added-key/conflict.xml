<list>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" group="1">
<xd:ours did='set `@key` of `entry` "a" to "n"'><entry key="n">one</entry></xd:ours>
<xd:base><entry key="a">one</entry></xd:base>
=======
<xd:theirs did='added `entry` "n"'><entry key="a">one</entry></xd:theirs>
</xd:conflict>
  <entry key="b">1</entry>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3" group="1">
<xd:ours did='set `@key` of `entry` "a" to "n"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added `entry` "n"'><entry key="n">7</entry></xd:theirs>
</xd:conflict>
</list>
