<r xmlns:b="urn:x" xmlns:a="urn:x" b:v="1">
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="delete" lead="1">
<xd:ours><e b:w="2"/></xd:ours>
<xd:base><e a:w="1"/></xd:base>
=======
<xd:theirs absent="true"/>
</xd:conflict>
</r>
