<plist>
  <dict>
    <key>B</key>
    <string>1</string>
  </dict>
</plist>
