<xd:doc xmlns:xd="urn:other"><xd1:conflict xmlns:xd1="urn:xmldelta:conflict:2" kind="text">
<xd1:ours>two</xd1:ours>
<xd1:base>one</xd1:base>
=======
<xd1:theirs>six</xd1:theirs>
</xd1:conflict></xd:doc>
