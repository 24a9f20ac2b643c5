<access>
<role>admin</role>
<allow>read</allow>
<allow>write</allow>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="1" group="1">
<xd:ours did='added `allow` "export"'><allow>export</allow></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently' absent="true"/>
</xd:conflict>
<role>guest</role>
<allow>view</allow>
<allow>list</allow>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="1" group="1">
<xd:ours did='added `allow` "export"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><allow>export</allow></xd:theirs>
</xd:conflict>
</access>
