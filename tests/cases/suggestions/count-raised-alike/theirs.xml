<list size="2">
  <fig/>
  <plum/>
</list>
