<ul>
  <li>milk</li>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><li>eggs</li></xd:ours>
<xd:base><li>eggs</li>
  <li>eggs</li></xd:base>
=======
<xd:theirs><li class="done">eggs</li>
  <li>eggs</li></xd:theirs>
</xd:conflict>
  <li>tea</li>
</ul>
