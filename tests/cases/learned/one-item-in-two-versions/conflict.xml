<cfg><q deps="foo-1.0.jar;bar-1.0.jar;baz-1.0.jar"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="attribute" name="deps">
<xd:ours closes="/&gt;" escaped="true">foo-1.0.jar;bar-1.0.jar;baz-1.0.jar</xd:ours>
<xd:base closes="/&gt;" escaped="true">foo-1.0.jar;bar-1.0.jar</xd:base>
=======
<xd:theirs closes="/&gt;" escaped="true">foo-1.0.jar;bar-1.0.jar;baz-2.0.jar</xd:theirs>
</xd:conflict></q></cfg>
