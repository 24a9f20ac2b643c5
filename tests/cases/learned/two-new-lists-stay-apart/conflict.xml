<concept id="c">
<title>T</title>
<conbody>
<p>Fruit:</p>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="1" group="1">
<xd:ours><ul><li>Apple</li><li>Pear</li></ul></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict>
<p>Tools:</p>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="1" group="1">
<xd:ours absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs><ul><li>Saw</li><li>Drill</li></ul></xd:theirs>
</xd:conflict>
</conbody>
</concept>
