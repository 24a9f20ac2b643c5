<a b="&app.name; Setup"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="attribute" name="b">
<xd:ours closes="/&gt;" escaped="true">&amp;app.name; Setup</xd:ours>
<xd:base closes="/&gt;" escaped="true">&amp;app.name;</xd:base>
=======
<xd:theirs closes="/&gt;" escaped="true">&amp;app.name; Installer</xd:theirs>
</xd:conflict></a>
