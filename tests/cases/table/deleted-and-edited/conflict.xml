<list>
  <item>apple</item>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="delete" lead="3">
<xd:ours did='deleted `entry` "b"' absent="true"/>
<xd:base><entry key="b">1</entry></xd:base>
=======
<xd:theirs did='changed "1" to "2"'><entry key="b">2</entry></xd:theirs>
</xd:conflict>
  <item>cherry</item>
</list>
