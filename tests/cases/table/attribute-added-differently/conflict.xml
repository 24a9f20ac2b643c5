<doc>
  <box width="1" height="2" depth="3" a="x"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="attribute" name="a">
<xd:ours closes="/&gt;" escaped="true">x</xd:ours>
<xd:base closes="/&gt;" absent="true"/>
=======
<xd:theirs closes="/&gt;" escaped="true">y</xd:theirs>
</xd:conflict></box>
</doc>
