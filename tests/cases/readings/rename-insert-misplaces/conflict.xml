<r>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><panel><a>1</a><b>2</b></panel>
<box><c>3</c></box></xd:ours>
<xd:base><box><a>1</a><b>2</b></box></xd:base>
=======
<xd:theirs><box wide="y"><a>1</a><b>2</b></box></xd:theirs>
</xd:conflict>
</r>
