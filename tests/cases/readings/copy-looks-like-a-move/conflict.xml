<r>
  <body><list><item ref="z"><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><note><p>Parts for the ticket machine</p></note></xd:ours>
<xd:base><note><p>Type for the ticket machine</p></note></xd:base>
=======
<xd:theirs><note level="2"><p>Type for the ticket machine</p></note></xd:theirs>
</xd:conflict></item></list></body>
  <body><list><item ref="a"><note><p>Parts for the ticket machine</p></note></item></list></body>
</r>
