<table>
  <tr><td><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours>red plums</xd:ours>
<xd:base>spare</xd:base>
=======
<xd:theirs>spare</xd:theirs>
</xd:conflict></td><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours><td>green figs</td></xd:ours>
<xd:base><td>red apples</td></xd:base>
=======
<xd:theirs><td align="right">red apples</td></xd:theirs>
</xd:conflict><td><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours>nuts</xd:ours>
<xd:base>green pears</xd:base>
=======
<xd:theirs>green pears</xd:theirs>
</xd:conflict></td></tr>
</table>
