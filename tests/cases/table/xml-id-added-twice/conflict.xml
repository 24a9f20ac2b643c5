<doc>
  <a><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" group="1">
<xd:ours><p xml:id="n">one</p></xd:ours>
<xd:base><p>one</p></xd:base>
=======
<xd:theirs><p>one</p></xd:theirs>
</xd:conflict></a>
  <b><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" group="1">
<xd:ours><p>two</p></xd:ours>
<xd:base><p>two</p></xd:base>
=======
<xd:theirs><p xml:id="n">two</p></xd:theirs>
</xd:conflict></b>
</doc>
