<plist>
  <dict>
    <key>A</key>
    <string>2</string>
    <key>B</key>
    <string>1</string>
  </dict>
</plist>
