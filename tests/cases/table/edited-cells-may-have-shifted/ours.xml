<table>
  <tr><td>red plums</td><td>green figs</td><td>nuts</td></tr>
</table>
