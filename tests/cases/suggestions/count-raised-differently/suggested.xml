<list size="5">
  <item name="a"/>
  <item name="b"/>
  <item name="m"/>
  <item name="x"/>
  <item name="y"/>
</list>
