<r>
<p id="a" debug="on" role="y"/>
</r>
