<list>
  <group id="g">
    <item>banana</item>
  </group>
  <item>cherry</item>
  <item>apple</item>
</list>
