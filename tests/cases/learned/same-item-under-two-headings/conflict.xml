<access>
<role>admin</role>
<allow>read</allow>
<allow>write</allow>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="1" group="1">
<xd:ours><allow>export</allow></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict>
<role>guest</role>
<allow>view</allow>
<allow>list</allow>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="1" group="1">
<xd:ours absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs><allow>export</allow></xd:theirs>
</xd:conflict>
</access>
