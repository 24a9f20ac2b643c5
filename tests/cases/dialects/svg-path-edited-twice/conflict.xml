<svg xmlns="http://www.w3.org/2000/svg"><path d="M1 1 L10 10 L20 0 Z" class="a b"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="attribute" name="d">
<xd:ours closes="/&gt;" escaped="true">M1 1 L10 10 L20 0 Z</xd:ours>
<xd:base closes="/&gt;" escaped="true">M0 0 L10 10 L20 0 Z</xd:base>
=======
<xd:theirs closes="/&gt;" escaped="true">M0 0 L10 10 L30 0 Z</xd:theirs>
</xd:conflict></path></svg>
