<list>
  <item>apple</item>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="place" lead="3">
<xd:ours><item>banana</item>
  <item>xigua</item>
  <item>cherry</item></xd:ours>
<xd:base><item>banana</item>
  <item>cherry</item></xd:base>
=======
<xd:theirs absent="true"/>
</xd:conflict>
  <item>damson</item>
</list>
