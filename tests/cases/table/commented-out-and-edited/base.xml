<list>
  <item>apple</item>
  <entry key="b">1</entry>
  <item>cherry</item>
</list>
