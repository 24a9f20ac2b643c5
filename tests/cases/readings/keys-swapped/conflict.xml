<roles><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='moved `role` "dev" after `role` "qa" and moved `p` "deploy" to `role` "qa"' absent="true"/>
<xd:base><role name="dev"><p>read</p><p>deploy</p></role></xd:base>
=======
<xd:theirs did='added `p` "root"'><role name="dev"><p>read</p><p>deploy</p><p>root</p></role></xd:theirs>
</xd:conflict><role name="qa"><p>read</p><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='moved `role` "dev" after `role` "qa" and moved `p` "deploy" to `role` "qa"'><p>deploy</p></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `p` "root"' absent="true"/>
</xd:conflict></role><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='moved `role` "dev" after `role` "qa" and moved `p` "deploy" to `role` "qa"'><role name="dev"><p>read</p></role></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `p` "root"' absent="true"/>
</xd:conflict></roles>
