<r>
<s name="a"/>
<!-- never change b -->
<s name="b"/>
<s name="c"/>
</r>
