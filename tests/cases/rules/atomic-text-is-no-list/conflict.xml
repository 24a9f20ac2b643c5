<a><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text">
<xd:ours>red,green,blue</xd:ours>
<xd:base>red,green</xd:base>
=======
<xd:theirs>pink,red,green</xd:theirs>
<xd:suggested reason="finer">pink,red,green,blue</xd:suggested>
</xd:conflict></a>
