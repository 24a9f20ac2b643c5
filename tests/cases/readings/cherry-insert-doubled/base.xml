<r>
<seq><a>1</a></seq>
</r>
