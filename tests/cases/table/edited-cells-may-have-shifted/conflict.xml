<table>
  <tr><td><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='changed "green pears" to "nuts", changed "red apples" to "green figs", and made 1 more change'>red plums</xd:ours>
<xd:base>spare</xd:base>
=======
<xd:theirs did='set `@align` of `td` "red apples" to "right"'>spare</xd:theirs>
</xd:conflict></td><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='changed "green pears" to "nuts", changed "red apples" to "green figs", and made 1 more change'><td>green figs</td></xd:ours>
<xd:base><td>red apples</td></xd:base>
=======
<xd:theirs did='set `@align` of `td` "red apples" to "right"'><td align="right">red apples</td></xd:theirs>
</xd:conflict><td><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='changed "green pears" to "nuts", changed "red apples" to "green figs", and made 1 more change'>nuts</xd:ours>
<xd:base>green pears</xd:base>
=======
<xd:theirs did='set `@align` of `td` "red apples" to "right"'>green pears</xd:theirs>
</xd:conflict></td></tr>
</table>
