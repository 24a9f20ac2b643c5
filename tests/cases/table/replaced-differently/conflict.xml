<list>
  <item>apple</item>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="replace">
<xd:ours><note>gone</note></xd:ours>
<xd:base><item>banana</item></xd:base>
=======
<xd:theirs><todo>later</todo></xd:theirs>
</xd:conflict>
  <item>cherry</item>
</list>
