<r>
<t id="a">
<m>zero</m>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="move" lead="1" group="1">
<xd:ours did='moved `m` "one" to `t` "a"'><m>one</m></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='deleted it' absent="true"/>
</xd:conflict>
<m>two</m>
</t>
<t id="b">
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="move" lead="1" group="1">
<xd:ours did='moved `m` "one" to `t` "a"' absent="true"/>
<xd:base><m>one</m></xd:base>
=======
<xd:theirs did='deleted it' absent="true"/>
</xd:conflict>
</t>
<t id="c">
<m>one</m>
</t>
</r>
