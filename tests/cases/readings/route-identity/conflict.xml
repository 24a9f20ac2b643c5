<routes>
  <route path="/login" method="GET" auth="none"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity">
<xd:ours did='set `@path` of `route` "/about" to "/admin"'><route path="/admin" method="GET" auth="user"/></xd:ours>
<xd:base><route path="/about" method="GET" auth="user"/></xd:base>
=======
<xd:theirs did='set `@auth` of it to "none"'><route path="/about" method="GET" auth="none"/></xd:theirs>
<xd:suggested reason="reading"><route path="/admin" method="GET" auth="none"/></xd:suggested>
</xd:conflict>
</routes>
