<c><sep><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text">
<xd:ours>, </xd:ours>
<xd:base>,</xd:base>
=======
<xd:theirs>;</xd:theirs>
<xd:suggested reason="finer">; </xd:suggested>
</xd:conflict></sep></c>
