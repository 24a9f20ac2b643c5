<table>
<tr><th>Item</th><th>Q2</th></tr>
<tr><td>Tea</td><td>0</td></tr>
<tr><td>Ham</td><td>3</td></tr>
</table>
