<list>
  <item>apple</item>
  <item>cherry</item>
</list>
