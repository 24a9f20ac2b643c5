<r>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><w>north</w>
  <v>north</v></xd:ours>
<xd:base><v>north</v>
  <v>south</v></xd:base>
=======
<xd:theirs><w>north</w>
  <v>south</v></xd:theirs>
</xd:conflict>
</r>
