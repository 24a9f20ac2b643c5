<plist>
  <dict>
    <key>A</key>
    <true/>
    <key>B</key>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="delete">
<xd:ours did='replaced `string` "B" with `true` "B"'><true/></xd:ours>
<xd:base><string>x</string></xd:base>
=======
<xd:theirs did='changed "x" to "y"'><string>y</string></xd:theirs>
</xd:conflict>
  </dict>
</plist>
