<routes><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><route path="/admin" auth="user" method="GET"/></xd:ours>
<xd:base><route path="/about" auth="user" method="GET"/></xd:base>
=======
<xd:theirs><route path="/about" auth="none" method="GET"/></xd:theirs>
</xd:conflict><route path="/pay" auth="owner" method="POST"/></routes>
