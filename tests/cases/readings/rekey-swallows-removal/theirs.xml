<r>
<p id="b" debug="on" role="z"/>
</r>
