<list>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="move" lead="3" group="1">
<xd:ours absent="true"/>
<xd:base><item>apple</item></xd:base>
=======
<xd:theirs absent="true"/>
</xd:conflict>
  <item>banana</item>
  <item>cherry</item>
  <item>damson</item>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="move" lead="3" group="1">
<xd:ours absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs><item>apple</item></xd:theirs>
</xd:conflict>
</list>
