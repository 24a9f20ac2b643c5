<label><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text">
<xd:ours>Colour</xd:ours>
<xd:base>colour</xd:base>
=======
<xd:theirs>color</xd:theirs>
<xd:suggested reason="finer">Color</xd:suggested>
</xd:conflict></label>
