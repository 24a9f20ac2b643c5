<plist version="1.0">
<dict>
  <key>ProgramArguments</key>
  <array>
    <string>/bin/tool</string>
    <string>--port</string>
    <string>80</string>
  </array>
</dict>
</plist>
