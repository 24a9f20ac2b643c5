<r>
  <c n="a" color="red"/>
  <c n="b" color="tan"/>
</r>
