<list size="2"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions `@size` counts the children here; after the merge it says 2, but their number is 3" name="size" group="1">
<xd:ours did='added `pear`' escaped="true">2</xd:ours>
<xd:base escaped="true">1</xd:base>
=======
<xd:theirs did='added `plum`' escaped="true">2</xd:theirs>
<xd:suggested reason="number" escaped="true">3</xd:suggested>
</xd:conflict>
  <fig/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions `@size` counts the children here; after the merge it says 2, but their number is 3" lead="3" group="1">
<xd:ours did='added `pear`'><pear/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `plum`'><plum/></xd:theirs>
<xd:suggested reason="number"><pear/>
  <plum/></xd:suggested>
</xd:conflict>
</list>
