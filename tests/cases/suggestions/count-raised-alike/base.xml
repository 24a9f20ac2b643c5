<list size="1">
  <fig/>
</list>
