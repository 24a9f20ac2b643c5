<list>
  <e x:Key="a"/>
  <e x:Key="n" w="2"/>
</list>
