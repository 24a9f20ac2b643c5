<html>
<body>
<a href="#s1">1</a>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="each `h2` here heads what follows it; one side added a `p` under one that the other removed or moved" lead="1" group="1">
<xd:ours did='moved `h2` "s1" after `p` "Beta text." and moved `p` "Alpha text." after `h2` "s1"' absent="true"/>
<xd:base><h2 id="s1">A</h2>
<p>Alpha text.</p></xd:base>
=======
<xd:theirs did='added `p` "More alpha."'><h2 id="s1">A</h2>
<p>Alpha text.</p>
<p>More alpha.</p></xd:theirs>
</xd:conflict>
<h2 id="s2">B</h2>
<p>Beta text.</p>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="each `h2` here heads what follows it; one side added a `p` under one that the other removed or moved" lead="1" group="1">
<xd:ours did='moved `h2` "s1" after `p` "Beta text." and moved `p` "Alpha text." after `h2` "s1"'><h2 id="s1">A</h2>
<p>Alpha text.</p></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `p` "More alpha."' absent="true"/>
</xd:conflict>
</body>
</html>
