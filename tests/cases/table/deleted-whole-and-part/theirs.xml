<list>
  <group id="g">
    <item>apple</item>
  </group>
  <item>cherry</item>
</list>
