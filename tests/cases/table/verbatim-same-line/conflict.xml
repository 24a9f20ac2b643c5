<doc xml:space="preserve"><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="text">
<xd:ours>run A b c d e</xd:ours>
<xd:base>run a b c d e</xd:base>
=======
<xd:theirs>run a b c d E</xd:theirs>
</xd:conflict></doc>
