<p>Press the <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="structure">
<xd:ours did='wrapped "green key" in `b`'><b><kbd>green key</kbd></b></xd:ours>
<xd:base>green key</xd:base>
=======
<xd:theirs did='wrapped "green" in `kbd`'><kbd>green</kbd> key</xd:theirs>
</xd:conflict> to go on.</p>
