<r>
  <c n="a" colour="red"/>
  <c n="b" colour="tan"/>
</r>
