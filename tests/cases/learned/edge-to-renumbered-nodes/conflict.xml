<m>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="`@id` numbers the elements here; one side made 1 into 2, and the other still says 1" group="1">
<xd:ours did='deleted `e`, added `n` "4", and made 3 more changes'><n id="1" t="z"/>
<n id="2" t="a"/>
<n id="3" t="b"/>
<n id="4" t="c"/></xd:ours>
<xd:base><n id="1" t="a"/>
<n id="2" t="b"/>
<n id="3" t="c"/>
<e from="1" to="2"/></xd:base>
=======
<xd:theirs did='added `e`'><n id="1" t="a"/>
<n id="2" t="b"/>
<n id="3" t="c"/>
<e from="1" to="2"/></xd:theirs>
<xd:suggested reason="number" take="ours"/>
</xd:conflict>
<e from="2" to="3"/>
<e from="3" to="4"/>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="`@id` numbers the elements here; one side made 1 into 2, and the other still says 1" lead="1" group="1">
<xd:ours did='deleted `e`, added `n` "4", and made 3 more changes' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added `e`'><e from="1" to="3"/></xd:theirs>
<xd:suggested reason="number"><e from="2" to="4"/></xd:suggested>
</xd:conflict>
</m>
