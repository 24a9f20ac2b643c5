<r>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="rule" message="one side renamed every `colour` here to `color`; the other added another `colour`">
<xd:ours><c n="a" color="red"/>
  <c n="b" color="tan"/></xd:ours>
<xd:base><c n="a" colour="red"/>
  <c n="b" colour="tan"/></xd:base>
=======
<xd:theirs><c n="a" colour="red"/>
  <c n="b" colour="tan"/>
  <c n="c" colour="sky"/></xd:theirs>
</xd:conflict>
</r>
