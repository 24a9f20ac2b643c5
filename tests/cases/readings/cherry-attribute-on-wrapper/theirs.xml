<r>
<g><e name="a" v="1"><x/></e></g>
</r>
