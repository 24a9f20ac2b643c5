<list>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="delete" lead="3" group="1">
<xd:ours did='deleted `group` "g"' absent="true"/>
<xd:base><group id="g">
    <item>apple</item>
    <item>banana</item>
  </group></xd:base>
=======
<xd:theirs did='moved `item` "cherry" to `group` "g"'><group id="g">
    <item>apple</item>
    <item>banana</item>
    <item>cherry</item>
  </group></xd:theirs>
</xd:conflict>
  <item>damson</item>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="delete" lead="3" group="1">
<xd:ours did='deleted `group` "g"'><item>cherry</item></xd:ours>
<xd:base><item>cherry</item></xd:base>
=======
<xd:theirs did='moved `item` "cherry" to `group` "g"' absent="true"/>
</xd:conflict>
</list>
