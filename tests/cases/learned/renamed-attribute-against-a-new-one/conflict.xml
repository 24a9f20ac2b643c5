<r>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="one side renamed every `colour` here to `color`; the other added another `colour`">
<xd:ours did='changed `@color` and 1 more of the attributes of `c` "b" and changed `@color` and 1 more of the attributes of `c` "a"'><c n="a" color="red"/>
  <c n="b" color="tan"/></xd:ours>
<xd:base><c n="a" colour="red"/>
  <c n="b" colour="tan"/></xd:base>
=======
<xd:theirs did='added `c` "c"'><c n="a" colour="red"/>
  <c n="b" colour="tan"/>
  <c n="c" colour="sky"/></xd:theirs>
</xd:conflict>
</r>
