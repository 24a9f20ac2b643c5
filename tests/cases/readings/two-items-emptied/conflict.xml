<ul>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity">
<xd:ours did='deleted `li` "Is the site up?", deleted `li` "Who starts a job?", and made 2 more changes'><li> </li>
  <li><p>When is there quorum?</p></li></xd:ours>
<xd:base><li><p>Is the site up?</p></li>
  <li><p>Who starts a job?</p></li>
  <li><p>Who starts a job?</p></li>
  <li><p>When is there quorum?</p></li></xd:base>
=======
<xd:theirs did='deleted `li` "When is there quorum?", deleted `li` "Who starts a job?", and made 1 more change'><li><p>Is the site up?</p></li>
  <li><p>Who starts a job?</p></li>
  <li> </li></xd:theirs>
<xd:suggested reason="reading"><li> </li></xd:suggested>
</xd:conflict>
</ul>
