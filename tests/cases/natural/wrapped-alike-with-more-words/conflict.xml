<p>Press the <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="structure">
<xd:ours did='changed "key" to "&lt;kbd&gt;key marked Enter twice&lt;/kbd&gt;"'><kbd>key marked Enter twice</kbd></xd:ours>
<xd:base>key</xd:base>
=======
<xd:theirs did='wrapped "key" in `kbd`'><kbd>key</kbd></xd:theirs>
<xd:suggested reason="contains" take="ours"/>
</xd:conflict> to go on.</p>
