<list>
  <item>apple</item>
  <item>xigua</item>
</list>
