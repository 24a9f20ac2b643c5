<list>
  <item>apple</item>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="replace" lead="3">
<xd:ours did='added `note` "gone" and deleted `item` "banana"'><note>gone</note></xd:ours>
<xd:base><item>banana</item></xd:base>
=======
<xd:theirs did='deleted it' absent="true"/>
</xd:conflict>
  <item>cherry</item>
</list>
