<list>
  <item>apple</item>
  <item>berry</item>
</list>
