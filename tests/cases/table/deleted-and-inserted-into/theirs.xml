<list>
  <group id="g">
    <item>apple</item>
    <item>banana</item>
    <item>xigua</item>
  </group>
  <item>cherry</item>
</list>
