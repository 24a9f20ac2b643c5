<list>
  <item>cherry</item>
</list>
