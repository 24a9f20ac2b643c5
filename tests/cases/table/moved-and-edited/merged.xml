<list>
  <entry key="b">1</entry>
  <entry key="c">1</entry>
  <entry key="a">2</entry>
</list>
