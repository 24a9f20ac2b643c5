<r>
<e name="a"><x/></e>
</r>
