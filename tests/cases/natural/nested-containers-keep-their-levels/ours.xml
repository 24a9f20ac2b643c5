<r>
<div><div><div><p>one two three four five seven</p></div></div><hr/></div>
</r>
