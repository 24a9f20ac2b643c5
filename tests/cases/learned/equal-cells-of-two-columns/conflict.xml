<table>
<tr><th>Item</th><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions each `tr` here has as many cells as the others; after the merge, they differ" group="1">
<xd:ours did='deleted `td` "2", deleted `th` "Q1", and made 1 more change'><th>Q2</th></xd:ours>
<xd:base><th>Q1</th><th>Q2</th></xd:base>
=======
<xd:theirs did='deleted `td` "3", deleted `th` "Q2", and made 1 more change'><th>Q1</th></xd:theirs>
</xd:conflict></tr>
<tr><td>Tea</td><td>0</td><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions each `tr` here has as many cells as the others; after the merge, they differ" group="1">
<xd:ours did='deleted `td` "2", deleted `th` "Q1", and made 1 more change' absent="true"/>
<xd:base><td>0</td></xd:base>
=======
<xd:theirs did='deleted `td` "3", deleted `th` "Q2", and made 1 more change' absent="true"/>
</xd:conflict></tr>
<tr><td>Ham</td><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions each `tr` here has as many cells as the others; after the merge, they differ" group="1">
<xd:ours did='deleted `td` "2", deleted `th` "Q1", and made 1 more change'><td>3</td></xd:ours>
<xd:base><td>2</td><td>3</td></xd:base>
=======
<xd:theirs did='deleted `td` "3", deleted `th` "Q2", and made 1 more change'><td>2</td></xd:theirs>
</xd:conflict></tr>
</table>
