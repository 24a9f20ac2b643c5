<plist version="1.0">
<dict>
  <key>ProgramArguments</key>
  <array>
    <string>/bin/tool</string>
    <string>--tls</string>
    <string>80</string>
  </array>
</dict>
</plist>
