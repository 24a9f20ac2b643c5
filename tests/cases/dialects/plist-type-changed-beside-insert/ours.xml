<plist>
  <dict>
    <key>A</key>
    <integer>1</integer>
    <key>B</key>
    <true/>
  </dict>
</plist>
