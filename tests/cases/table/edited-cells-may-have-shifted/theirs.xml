<table>
  <tr><td>spare</td><td align="right">red apples</td><td>green pears</td></tr>
</table>
