<list>
  <item>banana</item>
  <item>cherry</item>
  <item>damson</item>
  <item>elder</item>
  <item>apple</item>
</list>
