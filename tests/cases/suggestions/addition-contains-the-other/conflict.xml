<kinds>
  <kind id="1">Boat</kind>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3">
<xd:ours did='added `kind` "2"'><kind id="2">Kite</kind></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><kind id="2">Kite. Not for gliders.</kind></xd:theirs>
<xd:suggested reason="contains" take="theirs"/>
</xd:conflict>
</kinds>
