<resources>
  <string name="a"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text">
<xd:ours>Keep this file for good</xd:ours>
<xd:base>Delete this file for good</xd:base>
=======
<xd:theirs>Delete this file for now</xd:theirs>
<xd:suggested reason="finer">Keep this file for now</xd:suggested>
</xd:conflict></string>
</resources>
