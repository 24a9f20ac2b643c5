<list>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="delete" lead="3" group="1">
<xd:ours absent="true"/>
<xd:base><group id="g">
    <item>apple</item>
    <item>banana</item>
  </group></xd:base>
=======
<xd:theirs><group id="g">
    <item>apple</item>
    <item>banana</item>
    <item>cherry</item>
  </group></xd:theirs>
</xd:conflict>
  <item>damson</item>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="delete" lead="3" group="1">
<xd:ours><item>cherry</item></xd:ours>
<xd:base><item>cherry</item></xd:base>
=======
<xd:theirs absent="true"/>
</xd:conflict>
</list>
