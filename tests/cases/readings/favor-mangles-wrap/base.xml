<r>
<s name="a"><i>one two</i></s>
<s name="b"><i>one two</i></s>
</r>
