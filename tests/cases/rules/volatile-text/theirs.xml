<list>
  <built>1.9.5</built>
</list>
