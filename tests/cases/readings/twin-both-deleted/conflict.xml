<r>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" lead="1" group="1">
<xd:ours did='deleted `a`' absent="true"/>
<xd:base><a/></xd:base>
=======
<xd:theirs did='did so too, but differently'><a/></xd:theirs>
</xd:conflict>
<b/>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" lead="1" group="1">
<xd:ours did='deleted `a`'><a/></xd:ours>
<xd:base><a/></xd:base>
=======
<xd:theirs did='did so too, but differently' absent="true"/>
</xd:conflict>
</r>
