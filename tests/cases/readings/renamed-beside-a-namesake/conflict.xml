<r>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><title lang="en">Letters</title>
  <subtitle lang="en">Poems</subtitle></xd:ours>
<xd:base><title lang="en">Poems</title></xd:base>
=======
<xd:theirs><title lang="en" sort="p">Poems</title></xd:theirs>
</xd:conflict>
  <year>1901</year>
</r>
