<doc>
  <p>We <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="structure">
<xd:ours did='wrapped "meet on Friday" in `b`'><b>meet on Friday</b> at noon</xd:ours>
<xd:base>meet on Friday at noon</xd:base>
=======
<xd:theirs did='wrapped "Friday at noon" in `i`'>meet on <i>Friday at noon</i></xd:theirs>
</xd:conflict> in the old hall.</p>
</doc>
