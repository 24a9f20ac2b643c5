<files>
  <file id="a.svg"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="attribute" name="id">
<xd:ours closes="/&gt;" escaped="true">a.svg</xd:ours>
<xd:base closes="/&gt;" escaped="true">a.gif</xd:base>
=======
<xd:theirs closes="/&gt;" escaped="true">b.gif</xd:theirs>
</xd:conflict></file>
  <file id="b.svg"/>
</files>
