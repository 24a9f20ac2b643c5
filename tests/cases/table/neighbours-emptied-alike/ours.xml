<ul>
 <li></li>
 <li><p>two</p></li>
</ul>
