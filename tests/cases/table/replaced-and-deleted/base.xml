<list>
  <item>apple</item>
  <item>banana</item>
  <item>cherry</item>
</list>
