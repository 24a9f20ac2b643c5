<resources>
  <string name="a"><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="text">
<xd:ours>Keep this file for good</xd:ours>
<xd:base>Delete this file for good</xd:base>
=======
<xd:theirs>Delete this file for now</xd:theirs>
</xd:conflict></string>
</resources>
