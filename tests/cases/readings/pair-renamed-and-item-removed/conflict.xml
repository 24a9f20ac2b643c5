<plist version="1.0">
<dict>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><key>Types</key>
  <array><string>b</string><string>c</string></array></xd:ours>
<xd:base><key>Types</key>
  <array><string>a</string><string>b</string><string>c</string></array></xd:base>
=======
<xd:theirs><key>Kinds</key>
  <array><string>a</string><string>b</string></array></xd:theirs>
</xd:conflict>
  <key>Name</key>
  <string>Audio</string>
  <key>More</key>
  <array><string>a</string><string>b</string><string>c</string></array>
</dict>
</plist>
