<l count="2"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions `@count` counts the children here; after the merge it says 2, but their number is 1" name="count" group="1">
<xd:ours did='deleted `i` "a"' escaped="true">2</xd:ours>
<xd:base escaped="true">3</xd:base>
=======
<xd:theirs did='deleted `i` "c"' escaped="true">2</xd:theirs>
<xd:suggested reason="number" escaped="true">1</xd:suggested>
</xd:conflict>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions `@count` counts the children here; after the merge it says 2, but their number is 1" lead="1" group="1">
<xd:ours did='deleted `i` "a"' absent="true"/>
<xd:base><i>a</i></xd:base>
=======
<xd:theirs did='deleted `i` "c"'><i>a</i></xd:theirs>
<xd:suggested reason="number" take="ours"/>
</xd:conflict>
<i>b</i>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions `@count` counts the children here; after the merge it says 2, but their number is 1" lead="1" group="1">
<xd:ours did='deleted `i` "a"'><i>c</i></xd:ours>
<xd:base><i>c</i></xd:base>
=======
<xd:theirs did='deleted `i` "c"' absent="true"/>
<xd:suggested reason="number" take="theirs"/>
</xd:conflict>
</l>
