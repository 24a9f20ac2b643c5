<doc>
  <box width="10" height="2" depth="3"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="attribute" name="width">
<xd:ours closes="/&gt;" escaped="true">10</xd:ours>
<xd:base closes="/&gt;" escaped="true">1</xd:base>
=======
<xd:theirs closes="/&gt;" escaped="true">11</xd:theirs>
</xd:conflict></box>
</doc>
