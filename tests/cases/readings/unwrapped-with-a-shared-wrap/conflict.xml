<note><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="structure">
<xd:ours did='removed the tags of `p` "Keep the lid closed while it boils."'>Keep the lid <em>closed</em> while it boils.</xd:ours>
<xd:base><p>Keep the lid closed while it boils.</p></xd:base>
=======
<xd:theirs did='wrapped "closed" in `em`'><p>Keep the lid <em>closed</em> while it boils.</p></xd:theirs>
<xd:suggested reason="contains" take="ours"/>
</xd:conflict></note>
