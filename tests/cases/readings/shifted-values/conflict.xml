<r>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity">
<xd:ours did='moved `pt` after `pt`'><pt x="0" y="1"/>
<pt x="0" y="2"/></xd:ours>
<xd:base><pt x="0" y="0"/>
<pt x="0" y="1"/></xd:base>
=======
<xd:theirs did='set `@x` of `pt` to "5"'><pt x="0" y="0"/>
<pt x="5" y="1"/></xd:theirs>
<xd:suggested reason="reading"><pt x="5" y="1"/>
<pt x="0" y="2"/></xd:suggested>
</xd:conflict>
<pt x="1" y="2"/>
</r>
