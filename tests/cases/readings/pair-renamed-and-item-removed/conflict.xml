<plist version="1.0">
<dict>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><key>Types</key>
  <array><string>caf</string><string>mid</string></array></xd:ours>
<xd:base><key>Types</key>
  <array><string>ape</string><string>caf</string><string>mid</string></array></xd:base>
=======
<xd:theirs><key>Kinds</key>
  <array><string>ape</string><string>caf</string><string>mid</string></array></xd:theirs>
</xd:conflict>
</dict>
</plist>
