<a for="Release|x86"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="attribute" name="for">
<xd:ours closes="/&gt;" escaped="true">Release|x86</xd:ours>
<xd:base closes="/&gt;" escaped="true">Debug|x86</xd:base>
=======
<xd:theirs closes="/&gt;" escaped="true">Debug|arm</xd:theirs>
<xd:suggested reason="finer" escaped="true">Release|arm</xd:suggested>
</xd:conflict></a>
