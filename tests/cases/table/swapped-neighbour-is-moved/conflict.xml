<steps>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="move" lead="3" group="1">
<xd:ours did='moved `do` "c" to the start'><do name="c"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='moved `do` "b" after `do` "c"' absent="true"/>
</xd:conflict>
  <do name="a"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="move" group="1">
<xd:ours did='moved `do` "c" to the start'><do name="b"/></xd:ours>
<xd:base><do name="b"/>
  <do name="c"/></xd:base>
=======
<xd:theirs did='moved `do` "b" after `do` "c"'><do name="c"/>
  <do name="b"/></xd:theirs>
</xd:conflict>
  <do name="d"/>
</steps>
