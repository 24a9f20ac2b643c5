<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="replace">
<xd:ours did='changed `@srcCompat` and 1 more of the attributes of `a` "picture.png"'><a srcCompat="picture.png" b="1"/></xd:ours>
<xd:base><a src="picture.png" b="1"/></xd:base>
=======
<xd:theirs did='removed `@src` from it'><a b="1"/></xd:theirs>
</xd:conflict>
