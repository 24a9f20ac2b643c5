<list>
  <item>damson</item>
  <item>cherry</item>
</list>
