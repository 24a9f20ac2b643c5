<plist>
  <dict>
    <key>A</key>
    <true/>
    <key>Y</key>
    <true/>
  </dict>
</plist>
