<ul>
  <li><p>Is the site up?</p></li>
  <li><p>Who starts a job?</p></li>
  <li><p>Who starts a job?</p></li>
  <li><p>When is there quorum?</p></li>
</ul>
