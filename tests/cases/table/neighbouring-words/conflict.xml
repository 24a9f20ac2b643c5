<doc>
  <p>We meet on Friday at noon in the <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="text">
<xd:ours>new hall.</xd:ours>
<xd:base>old hall.</xd:base>
=======
<xd:theirs>old barn.</xd:theirs>
</xd:conflict></p>
</doc>
