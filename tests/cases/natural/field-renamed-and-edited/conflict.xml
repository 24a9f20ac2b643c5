<box>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity">
<xd:ours did='renamed `width` "10" to `height`'><height>10</height></xd:ours>
<xd:base><width>10</width></xd:base>
=======
<xd:theirs did='changed "10" to "20"'><width>20</width></xd:theirs>
<xd:suggested reason="reading"><height>20</height></xd:suggested>
</xd:conflict>
  <depth>3</depth>
</box>
