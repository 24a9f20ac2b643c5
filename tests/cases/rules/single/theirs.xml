<list>
  <item>yuzu</item>
  <hr/>
</list>
