<plist>
  <dict>
    <key>A</key>
    <true/>
    <key>B</key>
    <string>x</string>
  </dict>
</plist>
