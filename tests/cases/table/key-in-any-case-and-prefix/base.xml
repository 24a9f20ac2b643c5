<list>
  <e x:Key="a"/>
</list>
