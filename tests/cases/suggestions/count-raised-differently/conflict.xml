<list size="3"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions `@size` counts the children here; after the merge it says 3, but their number is 5" name="size" group="1">
<xd:ours did='added `item` "a"' escaped="true">3</xd:ours>
<xd:base escaped="true">2</xd:base>
=======
<xd:theirs did='added `item` "x" and added `item` "y"' escaped="true">4</xd:theirs>
<xd:suggested reason="number" escaped="true">5</xd:suggested>
</xd:conflict>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions `@size` counts the children here; after the merge it says 3, but their number is 5" lead="3" group="1">
<xd:ours did='added `item` "a"'><item name="a"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `item` "x" and added `item` "y"' absent="true"/>
<xd:suggested reason="number" take="ours"/>
</xd:conflict>
  <item name="b"/>
  <item name="m"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions `@size` counts the children here; after the merge it says 3, but their number is 5" lead="3" group="1">
<xd:ours did='added `item` "a"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added `item` "x" and added `item` "y"'><item name="x"/>
  <item name="y"/></xd:theirs>
<xd:suggested reason="number" take="theirs"/>
</xd:conflict>
</list>
