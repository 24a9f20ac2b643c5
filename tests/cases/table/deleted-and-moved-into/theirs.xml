<list>
  <group id="g">
    <item>apple</item>
    <item>banana</item>
    <item>cherry</item>
  </group>
  <item>damson</item>
</list>
