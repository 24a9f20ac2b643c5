<list>
  <group id="a">
    <item>apple</item>
  </group>
  <group id="b">
    <item>banana</item>
  </group>
</list>
