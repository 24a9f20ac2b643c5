<r>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><pt x="0" y="1"/>
<pt x="0" y="2"/></xd:ours>
<xd:base><pt x="0" y="0"/>
<pt x="0" y="1"/></xd:base>
=======
<xd:theirs><pt x="0" y="0"/>
<pt x="5" y="1"/></xd:theirs>
</xd:conflict>
<pt x="1" y="2"/>
</r>
