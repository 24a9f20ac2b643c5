<r>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity">
<xd:ours did='deleted `v` "south" and added `w` "north"'><w>north</w>
  <v>north</v></xd:ours>
<xd:base><v>north</v>
  <v>south</v></xd:base>
=======
<xd:theirs did='renamed `v` "north" to `w`'><w>north</w>
  <v>south</v></xd:theirs>
<xd:suggested reason="contains" take="ours"/>
</xd:conflict>
</r>
