<v><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text">
<xd:ours>2.2.3</xd:ours>
<xd:base>1.2.3</xd:base>
=======
<xd:theirs>1.2.4</xd:theirs>
<xd:suggested reason="version" take="ours"/>
</xd:conflict></v>
