<plist version="1.0">
<dict>
  <key>Types</key>
  <array><string>ape</string><string>caf</string><string>mid</string></array>
</dict>
</plist>
