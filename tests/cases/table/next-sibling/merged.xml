<list>
  <item>apricot</item>
  <item>berry</item>
</list>
