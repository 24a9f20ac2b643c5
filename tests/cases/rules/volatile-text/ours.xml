<list>
  <built>1.10</built>
</list>
