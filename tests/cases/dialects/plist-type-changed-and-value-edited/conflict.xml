<plist>
  <dict>
    <key>A</key>
    <true/>
    <key>B</key>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="delete">
<xd:ours><true/></xd:ours>
<xd:base><string>x</string></xd:base>
=======
<xd:theirs><string>y</string></xd:theirs>
</xd:conflict>
  </dict>
</plist>
