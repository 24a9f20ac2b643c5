<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="replace">
<xd:ours><a srcCompat="picture.png" b="1"/></xd:ours>
<xd:base><a src="picture.png" b="1"/></xd:base>
=======
<xd:theirs><a b="1"/></xd:theirs>
</xd:conflict>
