<list>
  <entry key="a">1</entry>
  <entry key="b">1</entry>
  <!-- c is special -->
  <entry key="c">1</entry>
</list>
