<cfg><p>The fee is <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="text">
<xd:ours>two</xd:ours>
<xd:base>five</xd:base>
=======
<xd:theirs>two hundred</xd:theirs>
</xd:conflict> dollars a year.</p></cfg>
