<list>
  <item>banana</item>
  <item>cherry</item>
  <item>damson</item>
</list>
