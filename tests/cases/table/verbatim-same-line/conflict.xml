<doc xml:space="preserve"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text">
<xd:ours>run A b c d e</xd:ours>
<xd:base>run a b c d e</xd:base>
=======
<xd:theirs>run a b c d E</xd:theirs>
<xd:suggested reason="finer">run A b c d E</xd:suggested>
</xd:conflict></doc>
