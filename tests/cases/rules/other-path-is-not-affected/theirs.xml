<list>
  <item>apple</item>
  <item>yuzu</item>
</list>
