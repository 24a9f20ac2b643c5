<p>This is <b>really <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="move" lead="1" group="1">
<xd:ours>not</xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict></b> <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="move" lead="1" group="1">
<xd:ours absent="true"/>
<xd:base>not</xd:base>
=======
<xd:theirs absent="true"/>
</xd:conflict> safe to run.</p>
