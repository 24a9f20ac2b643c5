<list>
  <entry key="a">1</entry>
  <entry key="b">1</entry>
  <entry key="f">1</entry>
  <entry key="p">1</entry>
  <entry key="x">1</entry>
  <entry key="y">1</entry>
</list>
