<r>
<seq><a>1</a></seq>
<seq><b>2</b></seq>
</r>
