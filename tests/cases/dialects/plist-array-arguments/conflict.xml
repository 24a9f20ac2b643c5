<plist version="1.0">
<dict>
  <key>ProgramArguments</key>
  <array>
    <string>/bin/tool</string>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="order" lead="5">
<xd:ours did='added `string` "--port"'><string>--port</string></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `string` "--tls"'><string>--tls</string></xd:theirs>
<xd:suggested reason="additions" take="both"/>
</xd:conflict>
    <string>80</string>
  </array>
</dict>
</plist>
