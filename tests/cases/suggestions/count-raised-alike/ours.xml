<list size="2">
  <fig/>
  <pear/>
</list>
