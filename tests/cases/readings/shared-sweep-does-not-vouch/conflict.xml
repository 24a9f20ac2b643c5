<r>
<u login="ann" role="guest" zone="new"/>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity">
<xd:ours did='changed `@login` and 1 more of the attributes of `u` "kim"'><u login="lee" role="guest" zone="new"/></xd:ours>
<xd:base><u login="kim" role="guest" zone="old"/></xd:base>
=======
<xd:theirs did='changed `@role` and 1 more of the attributes of it'><u login="kim" role="admin" zone="new"/></xd:theirs>
<xd:suggested reason="reading"><u login="lee" role="admin" zone="new"/></xd:suggested>
</xd:conflict>
</r>
