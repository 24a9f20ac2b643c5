<r>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity">
<xd:ours did='added `old` "eleven" and changed "ten" to "twelve"'><old><size>eleven</size></old>
  <size>twelve</size></xd:ours>
<xd:base><size>ten</size></xd:base>
=======
<xd:theirs did='set `@exact` of `size` "ten" to "yes"'><size exact="yes">ten</size></xd:theirs>
<xd:suggested reason="reading"><old><size>eleven</size></old>
  <size exact="yes">twelve</size></xd:suggested>
</xd:conflict>
  <unit>cm</unit>
</r>
