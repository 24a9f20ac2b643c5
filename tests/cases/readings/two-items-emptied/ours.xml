<ul>
  <li> </li>
  <li><p>When is there quorum?</p></li>
</ul>
