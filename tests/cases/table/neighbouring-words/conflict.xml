<doc>
  <p>We meet on Friday at noon in the <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text">
<xd:ours>new hall.</xd:ours>
<xd:base>old hall.</xd:base>
=======
<xd:theirs>old barn.</xd:theirs>
<xd:suggested reason="finer">new barn.</xd:suggested>
</xd:conflict></p>
</doc>
