<r>
<s name="a"/>
<s name="b"/>
<s name="c"/>
</r>
