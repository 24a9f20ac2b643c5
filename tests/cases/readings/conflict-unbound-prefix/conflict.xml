<r xmlns:b="urn:x" xmlns:a="urn:x" b:v="1">
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="delete" lead="1">
<xd:ours did='set `@b:w` of `e` to "2"'><e b:w="2"/></xd:ours>
<xd:base><e a:w="1"/></xd:base>
=======
<xd:theirs did='deleted it' absent="true"/>
</xd:conflict>
</r>
