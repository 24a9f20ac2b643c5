<plist>
  <dict>
    <key>A</key>
    <true/>
    <key>X</key>
    <true/>
  </dict>
</plist>
