<list>
  <dep><lib>a</lib><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="delete">
<xd:ours absent="true"/>
<xd:base><scope>test</scope></xd:base>
=======
<xd:theirs><scope>run</scope></xd:theirs>
</xd:conflict></dep>
  <dep><lib>b</lib><scope>test</scope></dep>
</list>
