<r><a><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours absent="true"/>
<xd:base><svc name="web" port="80" host="x.org"/></xd:base>
=======
<xd:theirs absent="true"/>
</xd:conflict><k/></a><b><j/><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours><service name="web" port="80" host="x.org"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict></b></r>
