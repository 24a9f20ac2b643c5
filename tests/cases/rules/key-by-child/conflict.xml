<list>
  <part><sku>a</sku><count>1</count></part>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3">
<xd:ours did='added `part` "n"'><part><sku>n</sku><count>5</count></part></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><part><sku>n</sku><count>900</count></part></xd:theirs>
</xd:conflict>
</list>
