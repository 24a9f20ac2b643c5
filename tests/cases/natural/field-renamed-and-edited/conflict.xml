<box>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><height>10</height></xd:ours>
<xd:base><width>10</width></xd:base>
=======
<xd:theirs><width>20</width></xd:theirs>
</xd:conflict>
  <depth>3</depth>
</box>
