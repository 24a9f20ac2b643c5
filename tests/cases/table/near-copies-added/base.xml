<list>
  <item>apple</item>
  <item>banana</item>
</list>
