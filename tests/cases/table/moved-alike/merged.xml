<list>
  <item>berry</item>
  <item>cherry</item>
  <item>damson</item>
  <item>apple</item>
</list>
