<plist>
  <dict>
    <key>A</key>
    <true/>
    <key>X</key>
    <string>2</string>
  </dict>
</plist>
