<r>
<div><div class="x"><div><p>one two three four five seven</p></div></div><hr/></div>
</r>
