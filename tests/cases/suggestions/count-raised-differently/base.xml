<list size="2">
  <item name="b"/>
  <item name="m"/>
</list>
