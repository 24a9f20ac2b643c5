<plist version="1.0">
<dict>
  <key>Kinds</key>
  <array><string>ape</string><string>caf</string><string>mid</string></array>
</dict>
</plist>
