<list>
  <item>apple</item>
  <item>damson</item>
</list>
