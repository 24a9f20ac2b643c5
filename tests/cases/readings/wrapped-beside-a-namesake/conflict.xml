<r>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><old><size>eleven</size></old>
  <size>twelve</size></xd:ours>
<xd:base><size>ten</size></xd:base>
=======
<xd:theirs><size exact="yes">ten</size></xd:theirs>
</xd:conflict>
  <unit>cm</unit>
</r>
