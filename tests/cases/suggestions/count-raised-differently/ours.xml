<list size="3">
  <item name="a"/>
  <item name="b"/>
  <item name="m"/>
</list>
