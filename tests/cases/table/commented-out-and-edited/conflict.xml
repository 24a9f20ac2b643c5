<list>
  <item>apple</item>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="delete">
<xd:ours did='replaced `entry` "b" with the comment "&lt;entry key="b"&gt;1&lt;/entry&gt;"'><!-- <entry key="b">1</entry> --></xd:ours>
<xd:base><entry key="b">1</entry></xd:base>
=======
<xd:theirs did='changed "1" to "2"'><entry key="b">2</entry></xd:theirs>
<xd:suggested reason="finer"><!-- <entry key="b">2</entry> --></xd:suggested>
</xd:conflict>
  <item>cherry</item>
</list>
