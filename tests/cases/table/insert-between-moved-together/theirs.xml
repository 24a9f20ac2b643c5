<list>
  <item>cherry</item>
  <item>damson</item>
  <item>elder</item>
  <item>apple</item>
  <item>banana</item>
</list>
