<list>
  <entry key="a">1</entry>
  <entry key="b">1</entry>
  <entry key="c">1</entry>
</list>
