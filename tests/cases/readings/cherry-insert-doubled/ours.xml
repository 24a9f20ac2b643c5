<r>
<a>1</a>
<seq><b>2</b></seq>
</r>
