<list>
  <item>apple</item>
  <item>cherry</item>
  <item>damson</item>
</list>
