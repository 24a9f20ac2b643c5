<doc>
  <box width="1" depth="3"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="attribute" name="height" after="width">
<xd:ours closes="/&gt;" absent="true"/>
<xd:base closes="/&gt;" escaped="true">2</xd:base>
=======
<xd:theirs closes="/&gt;" escaped="true">20</xd:theirs>
</xd:conflict></box>
</doc>
