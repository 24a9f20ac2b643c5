<list>
  <entry key="a">1</entry>
  <entry key="b">2</entry>
  <e v="1"/>
</list>
