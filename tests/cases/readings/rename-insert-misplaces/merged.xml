<r>
<panel wide="y"><a>1</a><b>2</b></panel>
<box><c>3</c></box>
</r>
