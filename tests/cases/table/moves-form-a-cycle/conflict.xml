<list>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="move">
<xd:ours did='moved `group` "a" to `group` "b"'><group id="b">
    <item>banana</item>
      <group id="a">
      <item>apple</item>
    </group>
  </group></xd:ours>
<xd:base><group id="a">
    <item>apple</item>
  </group>
  <group id="b">
    <item>banana</item>
  </group></xd:base>
=======
<xd:theirs did='moved `group` "b" to `group` "a"'><group id="a">
    <item>apple</item>
      <group id="b">
      <item>banana</item>
    </group>
  </group></xd:theirs>
</xd:conflict>
</list>
