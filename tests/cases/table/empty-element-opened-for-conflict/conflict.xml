<a v="2"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="attribute" name="v">
<xd:ours closes=" /&gt;" escaped="true">2</xd:ours>
<xd:base closes=" /&gt;" escaped="true">1</xd:base>
=======
<xd:theirs quote="'" closes=" /&gt;" escaped="true">3"</xd:theirs>
</xd:conflict></a>
