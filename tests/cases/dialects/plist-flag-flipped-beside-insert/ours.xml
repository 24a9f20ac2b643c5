<plist>
  <dict>
    <key>A</key>
    <false/>
    <key>B</key>
    <true/>
  </dict>
</plist>
