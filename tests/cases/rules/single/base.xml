<list>
  <hr/>
</list>
