<list>
  <group id="a">
    <item>apple</item>
    <group id="b">
      <item>banana</item>
    </group>
  </group>
</list>
