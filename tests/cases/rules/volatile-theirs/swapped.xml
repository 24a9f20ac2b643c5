<list>
  <s at="2"/>
</list>
