<list>
  <item>apple</item>
</list>
