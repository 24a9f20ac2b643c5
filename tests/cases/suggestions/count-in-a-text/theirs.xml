<list>
  <size>3</size>
  <item name="b"/>
  <item name="m"/>
  <item name="x"/>
</list>
