<row>
  <entry col="1">file</entry>
  <entry col="2"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='deleted `entry` "list" and deleted `b` "list"' absent="true"/>
<xd:base><b>list</b></xd:base>
=======
<xd:theirs did='deleted `b` "list", changed `@id` and 1 more of the attributes of `entry` "list", and made 1 more change'><b>list</b></xd:theirs>
</xd:conflict></entry>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" lead="3" group="1">
<xd:ours did='deleted `entry` "list" and deleted `b` "list"' absent="true"/>
<xd:base><entry col="2"><b>list</b></entry></xd:base>
=======
<xd:theirs did='deleted `b` "list", changed `@id` and 1 more of the attributes of `entry` "list", and made 1 more change'><entry id="n">new</entry></xd:theirs>
</xd:conflict>
  <entry col="3">all</entry>
</row>
