<r>
<box wide="y"><a>1</a><b>2</b></box>
</r>
