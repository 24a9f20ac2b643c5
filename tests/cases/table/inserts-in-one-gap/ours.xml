<list>
  <item>apple</item>
  <item>xigua</item>
  <item>yuzu</item>
</list>
