<tr><td>Q</td><td>20</td><td>30</td><td>40</td></tr>
