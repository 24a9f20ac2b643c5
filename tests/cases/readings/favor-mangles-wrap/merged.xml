<r>
<g><s name="a"><i>one two</i></s></g>
<g><s name="b"><i>one two</i></s></g>
</r>
