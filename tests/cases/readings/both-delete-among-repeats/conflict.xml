<r>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" lead="1" group="1">
<xd:ours did='deleted `c`'><c/></xd:ours>
<xd:base><c/></xd:base>
=======
<xd:theirs did='did so too, but differently' absent="true"/>
</xd:conflict>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" lead="1" group="1">
<xd:ours did='deleted `c`' absent="true"/>
<xd:base><c/></xd:base>
=======
<xd:theirs did='did so too, but differently'><c/></xd:theirs>
</xd:conflict>
</r>
