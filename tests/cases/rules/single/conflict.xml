<list>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3" group="1">
<xd:ours did='added `item` "xigua"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added `item` "yuzu"'><item>yuzu</item></xd:theirs>
</xd:conflict>
  <hr/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3" group="1">
<xd:ours did='added `item` "xigua"'><item>xigua</item></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `item` "yuzu"' absent="true"/>
</xd:conflict>
</list>
