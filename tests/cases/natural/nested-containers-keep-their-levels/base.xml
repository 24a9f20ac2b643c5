<r>
<div><div><div><p>one two three four five six</p></div></div></div>
</r>
