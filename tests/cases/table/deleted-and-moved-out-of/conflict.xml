<list>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="delete" lead="3" group="1">
<xd:ours did='deleted `group` "g"' absent="true"/>
<xd:base><group id="g">
    <item>apple</item>
    <item>banana</item>
  </group></xd:base>
=======
<xd:theirs did='moved `item` "apple" to `list` "banana"'><group id="g">
    <item>banana</item>
  </group></xd:theirs>
</xd:conflict>
  <item>cherry</item>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="delete" lead="3" group="1">
<xd:ours did='deleted `group` "g"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='moved `item` "apple" to `list` "banana"'><item>apple</item></xd:theirs>
</xd:conflict>
</list>
