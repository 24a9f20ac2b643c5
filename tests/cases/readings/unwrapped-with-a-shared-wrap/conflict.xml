<note><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="structure">
<xd:ours>Keep the lid <em>closed</em> while it boils.</xd:ours>
<xd:base><p>Keep the lid closed while it boils.</p></xd:base>
=======
<xd:theirs><p>Keep the lid <em>closed</em> while it boils.</p></xd:theirs>
</xd:conflict></note>
