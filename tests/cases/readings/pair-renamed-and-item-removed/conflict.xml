<plist version="1.0">
<dict>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity">
<xd:ours did='deleted `string` "a"'><key>Types</key>
  <array><string>b</string><string>c</string></array></xd:ours>
<xd:base><key>Types</key>
  <array><string>a</string><string>b</string><string>c</string></array></xd:base>
=======
<xd:theirs did='deleted `key` "Types", deleted `array` "Types", and made 2 more changes'><key>Kinds</key>
  <array><string>a</string><string>b</string></array></xd:theirs>
<xd:suggested reason="reading" take="theirs"/>
</xd:conflict>
  <key>Name</key>
  <string>Audio</string>
  <key>More</key>
  <array><string>a</string><string>b</string><string>c</string></array>
</dict>
</plist>
