<plist>
  <dict>
    <key>A</key>
    <true/>
    <key>B</key>
    <string>y</string>
  </dict>
</plist>
