<table>
<tr><th>Item</th><th>Q1</th></tr>
<tr><td>Tea</td><td>0</td></tr>
<tr><td>Ham</td><td>2</td></tr>
</table>
