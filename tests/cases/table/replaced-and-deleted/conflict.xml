<list>
  <item>apple</item>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="replace" lead="3">
<xd:ours><note>gone</note></xd:ours>
<xd:base><item>banana</item></xd:base>
=======
<xd:theirs absent="true"/>
</xd:conflict>
  <item>cherry</item>
</list>
