<plist>
  <dict>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="5" group="1">
<xd:ours did='added `string` "X" and added `key` "X"'><key>X</key>
    <string>1</string></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently' absent="true"/>
</xd:conflict>
    <key>A</key>
    <true/>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="5" group="1">
<xd:ours did='added `string` "X" and added `key` "X"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><key>X</key>
    <string>2</string></xd:theirs>
</xd:conflict>
  </dict>
</plist>
