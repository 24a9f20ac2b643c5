<tr><td>Q</td><td>10</td><td>20</td><td>30</td></tr>
