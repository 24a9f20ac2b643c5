<list>
  <p>Pour the water in slowly.</p>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="delete" lead="3">
<xd:ours did='wrapped "Stir it until it thickens." in `note`'><note>
    <p>Stir it until it thickens.</p>
  </note></xd:ours>
<xd:base><p>Stir it until it thickens.</p></xd:base>
=======
<xd:theirs did='deleted `p` "Stir it until it thickens."' absent="true"/>
</xd:conflict>
  <p>Serve it while still warm.</p>
</list>
