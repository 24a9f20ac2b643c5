<list>
  <entry key="a">1</entry>
  <entry key="y">six</entry>
  <entry key="x">ten</entry>
  <entry key="c">1</entry>
</list>
