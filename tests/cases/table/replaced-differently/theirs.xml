<list>
  <item>apple</item>
  <todo>later</todo>
  <item>cherry</item>
</list>
