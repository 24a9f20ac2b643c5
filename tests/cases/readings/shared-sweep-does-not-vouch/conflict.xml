<r>
<u login="ann" role="guest" zone="new"/>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><u login="lee" role="guest" zone="new"/></xd:ours>
<xd:base><u login="kim" role="guest" zone="old"/></xd:base>
=======
<xd:theirs><u login="kim" role="admin" zone="new"/></xd:theirs>
</xd:conflict>
</r>
