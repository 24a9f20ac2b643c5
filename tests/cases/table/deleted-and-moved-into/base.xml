<list>
  <group id="g">
    <item>apple</item>
    <item>banana</item>
  </group>
  <item>damson</item>
  <item>cherry</item>
</list>
