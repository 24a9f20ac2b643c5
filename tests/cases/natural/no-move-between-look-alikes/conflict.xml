<list>
  <dep><lib>a</lib><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="delete" group="1">
<xd:ours did='moved `scope` "test" to `dep` "b"' absent="true"/>
<xd:base><scope>test</scope></xd:base>
=======
<xd:theirs did='changed "test" to "run"'><scope>run</scope></xd:theirs>
</xd:conflict></dep>
  <dep><lib>b</lib><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="delete" group="1">
<xd:ours did='moved `scope` "test" to `dep` "b"'><scope>test</scope></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='changed "test" to "run"' absent="true"/>
</xd:conflict></dep>
</list>
