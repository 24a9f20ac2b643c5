<list>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="move" lead="3" group="1">
<xd:ours did='moved `item` "apple" after `item` "elder"' absent="true"/>
<xd:base><item>apple</item></xd:base>
=======
<xd:theirs did='moved it after `item` "cherry"' absent="true"/>
</xd:conflict>
  <item>banana</item>
  <item>cherry</item>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="move" lead="3" group="1">
<xd:ours did='moved `item` "apple" after `item` "elder"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='moved it after `item` "cherry"'><item>apple</item></xd:theirs>
</xd:conflict>
  <item>damson</item>
  <item>elder</item>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="move" lead="3" group="1">
<xd:ours did='moved `item` "apple" after `item` "elder"'><item>apple</item></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='moved it after `item` "cherry"' absent="true"/>
</xd:conflict>
</list>
