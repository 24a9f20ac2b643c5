<list>
  <s at="1"/>
</list>
