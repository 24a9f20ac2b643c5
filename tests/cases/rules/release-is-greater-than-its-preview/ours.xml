<list>
  <s v="2.0-rc1"/>
</list>
