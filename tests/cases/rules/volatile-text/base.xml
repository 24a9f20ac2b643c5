<list>
  <built>1.9</built>
</list>
