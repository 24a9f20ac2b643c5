<l count="2">
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="rule" message="in all three versions `@count` counts the children here; after the merge it says 2, but their number is 1" lead="1" group="1">
<xd:ours absent="true"/>
<xd:base><i>a</i></xd:base>
=======
<xd:theirs><i>a</i></xd:theirs>
</xd:conflict>
<i>b</i>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="rule" message="in all three versions `@count` counts the children here; after the merge it says 2, but their number is 1" lead="1" group="1">
<xd:ours><i>c</i></xd:ours>
<xd:base><i>c</i></xd:base>
=======
<xd:theirs absent="true"/>
</xd:conflict>
</l>
