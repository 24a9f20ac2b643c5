<r><new-item><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="name">
<xd:ours escaped="true">new-item</xd:ours>
<xd:base escaped="true">old-item</xd:base>
=======
<xd:theirs escaped="true">old-entry</xd:theirs>
<xd:suggested reason="finer" escaped="true">new-entry</xd:suggested>
</xd:conflict>x</new-item></r>
