<ul>
 <li><p>one</p></li>
 <li></li>
</ul>
