<list>
  <item>apple</item>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="replace">
<xd:ours did='added `note` "gone" and deleted `item` "banana"'><note>gone</note></xd:ours>
<xd:base><item>banana</item></xd:base>
=======
<xd:theirs did='added `todo` "later" and deleted `item` "banana"'><todo>later</todo></xd:theirs>
</xd:conflict>
  <item>cherry</item>
</list>
