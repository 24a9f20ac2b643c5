<list>
  <dep><lib>a</lib><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="delete" group="1">
<xd:ours absent="true"/>
<xd:base><scope>test</scope></xd:base>
=======
<xd:theirs><scope>run</scope></xd:theirs>
</xd:conflict></dep>
  <dep><lib>b</lib><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="delete" group="1">
<xd:ours><scope>test</scope></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict></dep>
</list>
