<plist>
  <dict>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="5" group="1">
<xd:ours><key>X</key>
    <string>1</string></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict>
    <key>A</key>
    <true/>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="5" group="1">
<xd:ours absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs><key>X</key>
    <string>2</string></xd:theirs>
</xd:conflict>
  </dict>
</plist>
