<cfg><p>The fee is <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text">
<xd:ours>two</xd:ours>
<xd:base>five</xd:base>
=======
<xd:theirs>two hundred</xd:theirs>
<xd:suggested reason="contains" take="theirs"/>
</xd:conflict> dollars a year.</p></cfg>
