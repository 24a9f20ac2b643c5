<list>
  <item>apple</item>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="place" lead="3">
<xd:ours did='added `item` "xigua"'><item>banana</item>
  <item>xigua</item>
  <item>cherry</item></xd:ours>
<xd:base><item>banana</item>
  <item>cherry</item></xd:base>
=======
<xd:theirs did='deleted `item` "banana" and deleted `item` "cherry"' absent="true"/>
</xd:conflict>
  <item>damson</item>
</list>
