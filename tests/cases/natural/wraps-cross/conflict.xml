<doc>
  <p>We <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="structure">
<xd:ours><b>meet on Friday</b> at noon</xd:ours>
<xd:base>meet on Friday at noon</xd:base>
=======
<xd:theirs>meet on <i>Friday at noon</i></xd:theirs>
</xd:conflict> in the old hall.</p>
</doc>
