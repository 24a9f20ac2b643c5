<plist>
  <dict>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="delete" lead="5">
<xd:ours absent="true"/>
<xd:base><key>A</key>
    <string>1</string></xd:base>
=======
<xd:theirs><key>A</key>
    <string>2</string></xd:theirs>
</xd:conflict>
    <key>B</key>
    <string>1</string>
  </dict>
</plist>
