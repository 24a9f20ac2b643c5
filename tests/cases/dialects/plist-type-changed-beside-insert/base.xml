<plist>
  <dict>
    <key>A</key>
    <string>1</string>
    <key>B</key>
    <true/>
  </dict>
</plist>
