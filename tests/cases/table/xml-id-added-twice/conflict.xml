<doc>
  <a><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" group="1">
<xd:ours did='set `@xml:id` of `p` "one" to "n"'><p xml:id="n">one</p></xd:ours>
<xd:base><p>one</p></xd:base>
=======
<xd:theirs did='set `@xml:id` of `p` "two" to "n"'><p>one</p></xd:theirs>
</xd:conflict></a>
  <b><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" group="1">
<xd:ours did='set `@xml:id` of `p` "one" to "n"'><p>two</p></xd:ours>
<xd:base><p>two</p></xd:base>
=======
<xd:theirs did='set `@xml:id` of `p` "two" to "n"'><p xml:id="n">two</p></xd:theirs>
</xd:conflict></b>
</doc>
