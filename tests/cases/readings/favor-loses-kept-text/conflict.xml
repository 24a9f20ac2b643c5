<r>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate">
<xd:ours did='deleted `s` "south" and added `t` "south"'><t>south</t>
<s>north</s></xd:ours>
<xd:base><s>north</s>
<s>south</s></xd:base>
=======
<xd:theirs did='replaced `s` "north" with `t` "east"'><t>east</t>
<s>south</s></xd:theirs>
</xd:conflict>
</r>
