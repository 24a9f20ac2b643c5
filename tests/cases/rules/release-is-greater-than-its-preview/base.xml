<list>
  <s v="1"/>
</list>
