<ul>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><li> </li>
  <li><p>When is there quorum?</p></li></xd:ours>
<xd:base><li><p>Is the site up?</p></li>
  <li><p>Who starts a job?</p></li>
  <li><p>Who starts a job?</p></li>
  <li><p>When is there quorum?</p></li></xd:base>
=======
<xd:theirs><li><p>Is the site up?</p></li>
  <li><p>Who starts a job?</p></li>
  <li> </li></xd:theirs>
</xd:conflict>
</ul>
