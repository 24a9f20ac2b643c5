<plist version="1.0">
<dict>
  <key>Types</key>
  <array><string>a</string><string>b</string><string>c</string></array>
  <key>Name</key>
  <string>Audio</string>
  <key>More</key>
  <array><string>a</string><string>b</string><string>c</string></array>
</dict>
</plist>
