<list>
  <size>4</size>
  <item name="a"/>
  <item name="b"/>
  <item name="m"/>
  <item name="x"/>
</list>
