<cfg><host>a.org</host><port>80</port><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" group="1">
<xd:ours><timeout>30</timeout></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" group="1">
<xd:ours absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs><timeout>30</timeout></xd:theirs>
</xd:conflict></cfg>
