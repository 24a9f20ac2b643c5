<list>
  <group id="b">
    <item>banana</item>
    <group id="a">
      <item>apple</item>
    </group>
  </group>
</list>
