<list>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="delete" lead="3">
<xd:ours did='deleted `group` "g"' absent="true"/>
<xd:base><group id="g">
    <item>apple</item>
    <item>banana</item>
  </group></xd:base>
=======
<xd:theirs did='added `item` "xigua"'><group id="g">
    <item>apple</item>
    <item>banana</item>
    <item>xigua</item>
  </group></xd:theirs>
</xd:conflict>
  <item>cherry</item>
</list>
