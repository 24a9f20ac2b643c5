<list>
  <hr/>
  <item>xigua</item>
</list>
