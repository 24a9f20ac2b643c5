<r>
<team name="a"><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours><user>kim</user></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict></team>
<team name="b"><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours absent="true"/>
<xd:base><user>kim</user></xd:base>
=======
<xd:theirs absent="true"/>
</xd:conflict></team>
</r>
