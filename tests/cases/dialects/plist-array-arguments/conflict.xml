<plist version="1.0">
<dict>
  <key>ProgramArguments</key>
  <array>
    <string>/bin/tool</string>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="order" lead="5">
<xd:ours><string>--port</string></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs><string>--tls</string></xd:theirs>
</xd:conflict>
    <string>80</string>
  </array>
</dict>
</plist>
