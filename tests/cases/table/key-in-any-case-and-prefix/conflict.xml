<list>
  <e x:Key="a"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="3">
<xd:ours><e x:Key="n" v="1"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs><e x:Key="n" w="2"/></xd:theirs>
</xd:conflict>
</list>
