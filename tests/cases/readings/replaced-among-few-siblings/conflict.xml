<routes><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity">
<xd:ours did='set `@path` of `route` "/about" to "/admin"'><route path="/admin" auth="user" method="GET"/></xd:ours>
<xd:base><route path="/about" auth="user" method="GET"/></xd:base>
=======
<xd:theirs did='set `@auth` of it to "none"'><route path="/about" auth="none" method="GET"/></xd:theirs>
<xd:suggested reason="reading"><route path="/admin" auth="none" method="GET"/></xd:suggested>
</xd:conflict><route path="/pay" auth="owner" method="POST"/></routes>
