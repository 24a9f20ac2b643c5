<r>
  <c n="a" colour="red"/>
  <c n="b" colour="tan"/>
  <c n="c" colour="sky"/>
</r>
