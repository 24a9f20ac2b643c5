<list>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" group="1">
<xd:ours><entry key="n">one</entry></xd:ours>
<xd:base><entry key="a">one</entry></xd:base>
=======
<xd:theirs><entry key="a">one</entry></xd:theirs>
</xd:conflict>
  <entry key="b">1</entry>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="3" group="1">
<xd:ours absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs><entry key="n">7</entry></xd:theirs>
</xd:conflict>
</list>
