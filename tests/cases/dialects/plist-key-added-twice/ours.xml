<plist>
  <dict>
    <key>X</key>
    <string>1</string>
    <key>A</key>
    <true/>
  </dict>
</plist>
