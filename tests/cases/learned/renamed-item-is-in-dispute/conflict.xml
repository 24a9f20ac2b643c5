<a b="Host=x;Uid=sa"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="attribute" name="b">
<xd:ours closes="/&gt;" escaped="true">Host=x;Uid=sa</xd:ours>
<xd:base closes="/&gt;" escaped="true">Server=x;Uid=sa</xd:base>
=======
<xd:theirs closes="/&gt;" escaped="true">Address=x;Uid=sa</xd:theirs>
</xd:conflict></a>
