<list>
  <item>banana</item>
  <item>cherry</item>
  <item>apple</item>
  <item>damson</item>
  <item>elder</item>
</list>
