<list>
  <item>apple</item>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="order" lead="3">
<xd:ours did='added `item` "xigua"'><item>xigua</item></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `item` "yuzu"'><item>yuzu</item></xd:theirs>
<xd:suggested reason="additions" take="both"/>
</xd:conflict>
</list>
