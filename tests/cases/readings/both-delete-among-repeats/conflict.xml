<r>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" lead="1" group="1">
<xd:ours><c/></xd:ours>
<xd:base><c/></xd:base>
=======
<xd:theirs absent="true"/>
</xd:conflict>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" lead="1" group="1">
<xd:ours absent="true"/>
<xd:base><c/></xd:base>
=======
<xd:theirs><c/></xd:theirs>
</xd:conflict>
</r>
