<ul>
  <li>milk</li>
  <li class="done">eggs</li>
  <li>eggs</li>
  <li>tea</li>
</ul>
