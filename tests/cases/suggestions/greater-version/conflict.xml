<lib>
  <version><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text">
<xd:ours>1.9</xd:ours>
<xd:base>1.8</xd:base>
=======
<xd:theirs>1.10</xd:theirs>
<xd:suggested reason="version" take="theirs"/>
</xd:conflict></version>
</lib>
