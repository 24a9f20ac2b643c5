<p>This is <b>really <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="move" lead="1" group="1">
<xd:ours did='added "not" and deleted "not"'>not</xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='deleted "not"' absent="true"/>
</xd:conflict></b> <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="move" lead="1" group="1">
<xd:ours did='added "not" and deleted "not"' absent="true"/>
<xd:base>not</xd:base>
=======
<xd:theirs did='deleted "not"' absent="true"/>
</xd:conflict> safe to run.</p>
