<list>
  <entry key="n">one</entry>
  <entry key="b">1</entry>
</list>
