<routes>
  <route path="/login" method="GET" auth="none"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><route path="/admin" method="GET" auth="user"/></xd:ours>
<xd:base><route path="/about" method="GET" auth="user"/></xd:base>
=======
<xd:theirs><route path="/about" method="GET" auth="none"/></xd:theirs>
</xd:conflict>
</routes>
