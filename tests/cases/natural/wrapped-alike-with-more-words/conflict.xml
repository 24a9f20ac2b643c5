<p>Press the <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="structure">
<xd:ours><kbd>key marked Enter twice</kbd></xd:ours>
<xd:base>key</xd:base>
=======
<xd:theirs><kbd>key</kbd></xd:theirs>
</xd:conflict> to go on.</p>
