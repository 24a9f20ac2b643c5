<r>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity">
<xd:ours did='added `title` "Letters" and renamed `title` "Poems" to `subtitle`'><title lang="en">Letters</title>
  <subtitle lang="en">Poems</subtitle></xd:ours>
<xd:base><title lang="en">Poems</title></xd:base>
=======
<xd:theirs did='set `@sort` of it to "p"'><title lang="en" sort="p">Poems</title></xd:theirs>
<xd:suggested reason="reading"><title lang="en" sort="p">Letters</title>
  <subtitle lang="en">Poems</subtitle></xd:suggested>
</xd:conflict>
  <year>1901</year>
</r>
