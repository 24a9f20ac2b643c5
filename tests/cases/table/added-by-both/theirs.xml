<list>
  <entry key="a">1</entry>
  <entry key="b">3</entry>
  <e v="2"/>
  <entry key="c">1</entry>
</list>
