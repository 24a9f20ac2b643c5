<r><a><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='added `service` "web" and deleted `svc` "web"' absent="true"/>
<xd:base><svc name="web" port="80" host="x.org"/></xd:base>
=======
<xd:theirs did='deleted it' absent="true"/>
</xd:conflict><k/></a><b><j/><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='added `service` "web" and deleted `svc` "web"'><service name="web" port="80" host="x.org"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='deleted it' absent="true"/>
</xd:conflict></b></r>
