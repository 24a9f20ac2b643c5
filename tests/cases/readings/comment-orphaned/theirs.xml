<r>
<s name="a"/>
<s name="c"/>
</r>
