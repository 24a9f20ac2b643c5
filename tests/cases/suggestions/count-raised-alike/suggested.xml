<list size="3">
  <fig/>
  <pear/>
  <plum/>
</list>
