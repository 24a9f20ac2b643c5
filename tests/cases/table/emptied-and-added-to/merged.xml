<list>
  <item>xigua</item>
</list>
