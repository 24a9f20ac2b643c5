<list>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="move" lead="3" group="1">
<xd:ours did='deleted `item` "apple"' absent="true"/>
<xd:base><item>apple</item></xd:base>
=======
<xd:theirs did='moved it after `item` "damson"' absent="true"/>
</xd:conflict>
  <item>banana</item>
  <item>cherry</item>
  <item>damson</item>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="move" lead="3" group="1">
<xd:ours did='deleted `item` "apple"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='moved it after `item` "damson"'><item>apple</item></xd:theirs>
</xd:conflict>
</list>
