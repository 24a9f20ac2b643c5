<ul>
  <li>milk</li>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity">
<xd:ours did='deleted `li` "eggs"'><li>eggs</li></xd:ours>
<xd:base><li>eggs</li>
  <li>eggs</li></xd:base>
=======
<xd:theirs did='set `@class` of `li` "eggs" to "done"'><li class="done">eggs</li>
  <li>eggs</li></xd:theirs>
<xd:suggested reason="reading"><li class="done">eggs</li></xd:suggested>
</xd:conflict>
  <li>tea</li>
</ul>
