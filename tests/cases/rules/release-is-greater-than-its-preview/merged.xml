<list>
  <s v="2.0"/>
</list>
