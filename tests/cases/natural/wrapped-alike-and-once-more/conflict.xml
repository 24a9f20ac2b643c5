<p>Press the <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="structure">
<xd:ours><b><kbd>green key</kbd></b></xd:ours>
<xd:base>green key</xd:base>
=======
<xd:theirs><kbd>green</kbd> key</xd:theirs>
</xd:conflict> to go on.</p>
