<r>
<p id="a" role="y"/>
</r>
