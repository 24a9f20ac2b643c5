<list>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="structure">
<xd:ours><p>Pour the water in slowly. Stir it until it thickens.</p></xd:ours>
<xd:base><p>Pour the water in slowly.</p>
  <p>Stir it until it thickens.</p></xd:base>
=======
<xd:theirs><p>Pour the water in slowly.</p>
  <hr/>
  <p>Stir it until it thickens.</p></xd:theirs>
</xd:conflict>
  <p>Serve it while still warm.</p>
</list>
