<plant>
  <tank id="cold-east"/>
  <tank id="hot-east"/>
  <tank id="cold-west"/>
  <pump ref="hot-east"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity">
<xd:ours did='set `@ref` of `pump` "cold-east" to "hot-east"'><pump ref="hot-east"/></xd:ours>
<xd:base><pump ref="cold-east"/></xd:base>
=======
<xd:theirs did='set `@ref` of it to "cold-west"'><pump ref="cold-west"/></xd:theirs>
</xd:conflict>
</plant>
