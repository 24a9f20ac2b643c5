<r>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" lead="1" group="1">
<xd:ours absent="true"/>
<xd:base><a/></xd:base>
=======
<xd:theirs><a/></xd:theirs>
</xd:conflict>
<b/>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" lead="1" group="1">
<xd:ours><a/></xd:ours>
<xd:base><a/></xd:base>
=======
<xd:theirs absent="true"/>
</xd:conflict>
</r>
