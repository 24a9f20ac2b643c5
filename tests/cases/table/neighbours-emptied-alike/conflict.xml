<ul>
 <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate">
<xd:ours did='replaced `li` "one" with `li`'><li></li>
 <li><p>two</p></li></xd:ours>
<xd:base><li><p>one</p></li>
 <li><p>two</p></li></xd:base>
=======
<xd:theirs did='replaced `li` "two" with `li`'><li><p>one</p></li>
 <li></li></xd:theirs>
</xd:conflict>
</ul>
