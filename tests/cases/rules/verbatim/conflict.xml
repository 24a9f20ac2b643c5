<list>
  <sql><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="text">
<xd:ours>A b c d</xd:ours>
<xd:base>a b c d</xd:base>
=======
<xd:theirs>a b c D</xd:theirs>
</xd:conflict></sql>
</list>
