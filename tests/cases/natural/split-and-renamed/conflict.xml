<list>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="structure">
<xd:ours did='split `p` "Pour the water in slowly. Stir it until it thickens."'><p>Pour the water in slowly.</p>
  <p>Stir it until it thickens.</p></xd:ours>
<xd:base><p>Pour the water in slowly. Stir it until it thickens.</p></xd:base>
=======
<xd:theirs did='renamed it to `note`'><note>Pour the water in slowly. Stir it until it thickens.</note></xd:theirs>
</xd:conflict>
  <p>Serve it while still warm.</p>
</list>
