<icon file='img/open.svg'><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="attribute" name="file">
<xd:ours quote="'" closes="/&gt;" escaped="true">img/open.svg</xd:ours>
<xd:base quote="'" closes="/&gt;" escaped="true">img/open.gif</xd:base>
=======
<xd:theirs quote="'" closes="/&gt;" escaped="true">img/show.gif</xd:theirs>
<xd:suggested reason="finer" escaped="true">img/show.svg</xd:suggested>
</xd:conflict></icon>
