<list>
  <e x:Key="a"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3">
<xd:ours did='added `e` "n"'><e x:Key="n" v="1"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><e x:Key="n" w="2"/></xd:theirs>
</xd:conflict>
</list>
