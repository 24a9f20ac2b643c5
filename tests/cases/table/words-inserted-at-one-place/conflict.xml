<doc>
  <p>We meet on Friday at noon in the <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text" lead="1">
<xd:ours>very</xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs>quite</xd:theirs>
</xd:conflict> old hall.</p>
</doc>
