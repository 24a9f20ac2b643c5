<list>
  <item>apricot</item>
  <item>banana</item>
</list>
