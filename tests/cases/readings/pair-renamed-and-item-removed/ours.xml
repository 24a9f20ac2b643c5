<plist version="1.0">
<dict>
  <key>Types</key>
  <array><string>caf</string><string>mid</string></array>
</dict>
</plist>
