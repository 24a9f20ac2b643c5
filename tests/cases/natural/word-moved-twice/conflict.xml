<p><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="move" group="1">
<xd:ours>Cy, </xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict>Ann, <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="move" group="1">
<xd:ours>Bob,</xd:ours>
<xd:base>Bob, Cy,</xd:base>
=======
<xd:theirs>Bob,</xd:theirs>
</xd:conflict> Di, <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="move" group="1">
<xd:ours>Ed</xd:ours>
<xd:base>Ed</xd:base>
=======
<xd:theirs>Ed, Cy</xd:theirs>
</xd:conflict> and Flo wrote it.</p>
