<list size="4">
  <item name="b"/>
  <item name="m"/>
  <item name="x"/>
  <item name="y"/>
</list>
