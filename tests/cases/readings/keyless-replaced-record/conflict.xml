<r>
<u><login>ann</login><role>guest</role></u>
<u><login><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='changed "kim" to "lee"'>lee</xd:ours>
<xd:base>kim</xd:base>
=======
<xd:theirs did='changed "guest" to "admin"'>kim</xd:theirs>
</xd:conflict></login><role><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='changed "kim" to "lee"'>guest</xd:ours>
<xd:base>guest</xd:base>
=======
<xd:theirs did='changed "guest" to "admin"'>admin</xd:theirs>
</xd:conflict></role></u>
<u><login>max</login><role>guest</role></u>
</r>
