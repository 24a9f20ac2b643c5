<cfg><host>a.org</host><port>80</port><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" group="1">
<xd:ours did='added `timeout` "30"'><timeout>30</timeout></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently' absent="true"/>
</xd:conflict><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" group="1">
<xd:ours did='added `timeout` "30"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><timeout>30</timeout></xd:theirs>
</xd:conflict></cfg>
