<doc>
  <p>We meet on <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text">
<xd:ours>Saturday</xd:ours>
<xd:base>Friday</xd:base>
=======
<xd:theirs>Thursday</xd:theirs>
</xd:conflict> at noon in the old hall.</p>
</doc>
