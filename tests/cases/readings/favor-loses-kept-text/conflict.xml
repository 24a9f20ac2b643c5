<r>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate">
<xd:ours><t>south</t>
<s>north</s></xd:ours>
<xd:base><s>north</s>
<s>south</s></xd:base>
=======
<xd:theirs><t>east</t>
<s>south</s></xd:theirs>
</xd:conflict>
</r>
