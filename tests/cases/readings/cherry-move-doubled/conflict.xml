<r>
<t id="a">
<m>zero</m>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="move" lead="1" group="1">
<xd:ours><m>one</m></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict>
<m>two</m>
</t>
<t id="b">
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="move" lead="1" group="1">
<xd:ours absent="true"/>
<xd:base><m>one</m></xd:base>
=======
<xd:theirs absent="true"/>
</xd:conflict>
</t>
<t id="c">
<m>one</m>
</t>
</r>
