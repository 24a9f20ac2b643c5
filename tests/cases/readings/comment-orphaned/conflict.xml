<r>
<s name="a"/>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="place" lead="1">
<xd:ours><!-- never change b -->
<s name="b"/></xd:ours>
<xd:base><s name="b"/></xd:base>
=======
<xd:theirs absent="true"/>
</xd:conflict>
<s name="c"/>
</r>
