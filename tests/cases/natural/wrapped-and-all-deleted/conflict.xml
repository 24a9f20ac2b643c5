<list>
  <p>Pour the water in slowly.</p>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="delete" lead="3">
<xd:ours><note>
    <p>Stir it until it thickens.</p>
  </note></xd:ours>
<xd:base><p>Stir it until it thickens.</p></xd:base>
=======
<xd:theirs absent="true"/>
</xd:conflict>
  <p>Serve it while still warm.</p>
</list>
