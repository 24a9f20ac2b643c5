<list>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="move">
<xd:ours><group id="b">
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
<xd:theirs><group id="a">
    <item>apple</item>
      <group id="b">
      <item>banana</item>
    </group>
  </group></xd:theirs>
</xd:conflict>
</list>
