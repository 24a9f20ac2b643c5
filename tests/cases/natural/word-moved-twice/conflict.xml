<p><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="move" group="1">
<xd:ours did='added "Cy," and deleted "Cy,"'>Cy, </xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='deleted "Cy," and changed "Ed" to "Ed, Cy"' absent="true"/>
</xd:conflict>Ann, <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="move" group="1">
<xd:ours did='added "Cy," and deleted "Cy,"'>Bob,</xd:ours>
<xd:base>Bob, Cy,</xd:base>
=======
<xd:theirs did='deleted "Cy," and changed "Ed" to "Ed, Cy"'>Bob,</xd:theirs>
</xd:conflict> Di, <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="move" group="1">
<xd:ours did='added "Cy," and deleted "Cy,"'>Ed</xd:ours>
<xd:base>Ed</xd:base>
=======
<xd:theirs did='deleted "Cy," and changed "Ed" to "Ed, Cy"'>Ed, Cy</xd:theirs>
</xd:conflict> and Flo wrote it.</p>
