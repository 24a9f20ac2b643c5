<list>
  <entry key="a">one</entry>
  <entry key="b">1</entry>
  <entry key="n">7</entry>
</list>
