<ul>
 <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate">
<xd:ours><li></li>
 <li><p>two</p></li></xd:ours>
<xd:base><li><p>one</p></li>
 <li><p>two</p></li></xd:base>
=======
<xd:theirs><li><p>one</p></li>
 <li></li></xd:theirs>
</xd:conflict>
</ul>
