<list>
  <item>apple</item>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="delete">
<xd:ours><!-- <entry key="b">1</entry> --></xd:ours>
<xd:base><entry key="b">1</entry></xd:base>
=======
<xd:theirs><entry key="b">2</entry></xd:theirs>
</xd:conflict>
  <item>cherry</item>
</list>
