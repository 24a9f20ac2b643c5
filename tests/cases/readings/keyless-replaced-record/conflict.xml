<r>
<u><login>ann</login><role>guest</role></u>
<u><login><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours>lee</xd:ours>
<xd:base>kim</xd:base>
=======
<xd:theirs>kim</xd:theirs>
</xd:conflict></login><role><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours>guest</xd:ours>
<xd:base>guest</xd:base>
=======
<xd:theirs>admin</xd:theirs>
</xd:conflict></role></u>
<u><login>max</login><role>guest</role></u>
</r>
