<plist>
  <dict>
    <key>A</key>
    <true/>
  </dict>
</plist>
