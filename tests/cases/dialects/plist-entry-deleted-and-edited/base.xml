<plist>
  <dict>
    <key>A</key>
    <string>1</string>
    <key>B</key>
    <string>1</string>
  </dict>
</plist>
