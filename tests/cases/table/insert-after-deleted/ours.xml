<list>
  <item>apple</item>
  <item>banana</item>
  <item>xigua</item>
  <item>cherry</item>
</list>
