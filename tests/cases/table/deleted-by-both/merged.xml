<list>
  <item>apple</item>
  <item>cherry</item>
  <item>xigua</item>
</list>
