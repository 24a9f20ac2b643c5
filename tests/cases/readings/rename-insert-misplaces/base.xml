<r>
<box><a>1</a><b>2</b></box>
</r>
