<list>
  <entry key="a">one</entry>
  <entry key="b">1</entry>
</list>
