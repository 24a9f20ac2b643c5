<list>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="structure">
<xd:ours did='joined `p` "Pour the water in slowly." with the next'><p>Pour the water in slowly. Stir it until it thickens.</p></xd:ours>
<xd:base><p>Pour the water in slowly.</p>
  <p>Stir it until it thickens.</p></xd:base>
=======
<xd:theirs did='added `hr`'><p>Pour the water in slowly.</p>
  <hr/>
  <p>Stir it until it thickens.</p></xd:theirs>
</xd:conflict>
  <p>Serve it while still warm.</p>
</list>
