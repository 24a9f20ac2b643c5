<concept id="c">
<title>T</title>
<conbody>
<p>Fruit:</p>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="1" group="1">
<xd:ours did='added `ul` "Apple"'><ul><li>Apple</li><li>Pear</li></ul></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `ul` "Saw"' absent="true"/>
</xd:conflict>
<p>Tools:</p>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="1" group="1">
<xd:ours did='added `ul` "Apple"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added `ul` "Saw"'><ul><li>Saw</li><li>Drill</li></ul></xd:theirs>
</xd:conflict>
</conbody>
</concept>
