<r>
<s name="a"/>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="place" lead="1">
<xd:ours did='added the comment "never change b"'><!-- never change b -->
<s name="b"/></xd:ours>
<xd:base><s name="b"/></xd:base>
=======
<xd:theirs did='deleted `s` "b"' absent="true"/>
</xd:conflict>
<s name="c"/>
</r>
