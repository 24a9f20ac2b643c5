<list>
  <s at="3"/>
</list>
