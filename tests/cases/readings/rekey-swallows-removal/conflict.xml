<r>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><p id="a" role="y"/></xd:ours>
<xd:base><p id="a" debug="on" role="y"/></xd:base>
=======
<xd:theirs><p id="b" debug="on" role="z"/></xd:theirs>
</xd:conflict>
</r>
