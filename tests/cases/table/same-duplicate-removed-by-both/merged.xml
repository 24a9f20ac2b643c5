<ul>
  <li>bread</li>
  <li>milk</li>
  <li>eggs</li>
  <li>tea</li>
</ul>
