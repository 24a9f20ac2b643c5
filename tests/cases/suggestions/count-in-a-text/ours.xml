<list>
  <size>3</size>
  <item name="a"/>
  <item name="b"/>
  <item name="m"/>
</list>
