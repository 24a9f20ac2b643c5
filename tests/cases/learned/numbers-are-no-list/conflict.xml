<a at="1,2,3,4"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="attribute" name="at">
<xd:ours closes="/&gt;" escaped="true">1,2,3,4</xd:ours>
<xd:base closes="/&gt;" escaped="true">1,2,3</xd:base>
=======
<xd:theirs closes="/&gt;" escaped="true">0,1,2,3</xd:theirs>
</xd:conflict></a>
