<plist>
  <dict>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="delete" lead="5">
<xd:ours did='deleted `key` "A" and deleted `string` "A"' absent="true"/>
<xd:base><key>A</key>
    <string>1</string></xd:base>
=======
<xd:theirs did='changed "1" to "2"'><key>A</key>
    <string>2</string></xd:theirs>
</xd:conflict>
    <key>B</key>
    <string>1</string>
  </dict>
</plist>
