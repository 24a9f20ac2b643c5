<table>
  <tr><td>red plums</td><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><td>green figs</td></xd:ours>
<xd:base><td>red apples</td></xd:base>
=======
<xd:theirs><td align="right">red apples</td></xd:theirs>
</xd:conflict><td>nuts</td></tr>
</table>
