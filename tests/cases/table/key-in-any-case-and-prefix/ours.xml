<list>
  <e x:Key="a"/>
  <e x:Key="n" v="1"/>
</list>
