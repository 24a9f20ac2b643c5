<r>
  <body><list><item ref="z"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity">
<xd:ours did='changed "Type" to "Parts"'><note><p>Parts for the ticket machine</p></note></xd:ours>
<xd:base><note><p>Type for the ticket machine</p></note></xd:base>
=======
<xd:theirs did='set `@level` of `note` "Type for the ticket machine" to "2"'><note level="2"><p>Type for the ticket machine</p></note></xd:theirs>
<xd:suggested reason="reading"><note level="2"><p>Parts for the ticket machine</p></note></xd:suggested>
</xd:conflict></item></list></body>
  <body><list><item ref="a"><note><p>Parts for the ticket machine</p></note></item></list></body>
</r>
