<list>
  <item>apple</item>
  <item>yuzu</item>
  <item>xigua</item>
</list>
