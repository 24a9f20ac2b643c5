<list>
  <item>xigua</item>
  <item>banana</item>
  <item>cherry</item>
  <item>damson</item>
  <item>apple</item>
</list>
