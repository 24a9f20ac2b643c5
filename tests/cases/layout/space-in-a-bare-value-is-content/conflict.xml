<c><sep><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="text">
<xd:ours>, </xd:ours>
<xd:base>,</xd:base>
=======
<xd:theirs>;</xd:theirs>
</xd:conflict></sep></c>
