<plist>
  <dict>
    <key>A</key>
    <true/>
    <key>B</key>
    <true/>
  </dict>
</plist>
