<roles><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours absent="true"/>
<xd:base><role name="dev"><p>read</p><p>deploy</p></role></xd:base>
=======
<xd:theirs><role name="dev"><p>read</p><p>deploy</p><p>root</p></role></xd:theirs>
</xd:conflict><role name="qa"><p>read</p><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours><p>deploy</p></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict></role><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours><role name="dev"><p>read</p></role></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict></roles>
