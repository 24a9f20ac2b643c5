<r>
<team name="a"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='added `user` "kim" and deleted `user` "kim"'><user>kim</user></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='deleted it' absent="true"/>
</xd:conflict></team>
<team name="b"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='added `user` "kim" and deleted `user` "kim"' absent="true"/>
<xd:base><user>kim</user></xd:base>
=======
<xd:theirs did='deleted it' absent="true"/>
</xd:conflict></team>
</r>
