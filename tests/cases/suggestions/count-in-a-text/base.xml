<list>
  <size>2</size>
  <item name="b"/>
  <item name="m"/>
</list>
