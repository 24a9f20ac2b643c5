<list>
  <item>apple</item>
  <entry key="b">2</entry>
  <item>cherry</item>
</list>
