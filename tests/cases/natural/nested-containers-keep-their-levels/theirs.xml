<r>
<div><div class="x"><div><p>one two three four five six</p></div></div></div>
</r>
