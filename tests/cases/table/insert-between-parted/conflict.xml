<list>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="place" lead="3" group="1">
<xd:ours did='added `item` "xigua"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='moved `item` "damson" to the start and moved `item` "elder" after `item` "apple"'><item>damson</item></xd:theirs>
</xd:conflict>
  <item>zucchini</item>
  <item>apple</item>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="place" lead="3" group="1">
<xd:ours did='added `item` "xigua"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='moved `item` "damson" to the start and moved `item` "elder" after `item` "apple"'><item>elder</item></xd:theirs>
</xd:conflict>
  <item>banana</item>
  <item>cherry</item>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="place" lead="3" group="1">
<xd:ours did='added `item` "xigua"'><item>damson</item>
  <item>xigua</item>
  <item>elder</item></xd:ours>
<xd:base><item>damson</item>
  <item>elder</item></xd:base>
=======
<xd:theirs did='moved `item` "damson" to the start and moved `item` "elder" after `item` "apple"' absent="true"/>
</xd:conflict>
  <item>yuzu</item>
</list>
