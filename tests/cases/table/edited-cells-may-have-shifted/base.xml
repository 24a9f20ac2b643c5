<table>
  <tr><td>spare</td><td>red apples</td><td>green pears</td></tr>
</table>
