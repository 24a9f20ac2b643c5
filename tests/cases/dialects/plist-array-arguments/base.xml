<plist version="1.0">
<dict>
  <key>ProgramArguments</key>
  <array>
    <string>/bin/tool</string>
  </array>
</dict>
</plist>
