<doc>
  <a><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="name">
<xd:ours escaped="true">a</xd:ours>
<xd:base escaped="true">p</xd:base>
=======
<xd:theirs escaped="true">b</xd:theirs>
</xd:conflict>We meet on Friday at noon in the old hall.</a>
</doc>
