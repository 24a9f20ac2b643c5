<r>
<e name="a" v="1"><x/></e>
</r>
