<list>
  <sql><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text">
<xd:ours>A b c d</xd:ours>
<xd:base>a b c d</xd:base>
=======
<xd:theirs>a b c D</xd:theirs>
<xd:suggested reason="finer">A b c D</xd:suggested>
</xd:conflict></sql>
</list>
