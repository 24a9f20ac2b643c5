<steps>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="move" lead="3" group="1">
<xd:ours><do name="c"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict>
  <do name="a"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="move" group="1">
<xd:ours><do name="b"/></xd:ours>
<xd:base><do name="b"/>
  <do name="c"/></xd:base>
=======
<xd:theirs><do name="c"/>
  <do name="b"/></xd:theirs>
</xd:conflict>
  <do name="d"/>
</steps>
