<list>
  <item>apple</item>
  <item>xigua</item>
  <item>cherry</item>
</list>
