<list>
  <size><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions `size` counts the children here; after the merge it says 3, but their number is 4" group="1">
<xd:ours did='added `item` "a"'>3</xd:ours>
<xd:base>2</xd:base>
=======
<xd:theirs did='added `item` "x"'>3</xd:theirs>
<xd:suggested reason="number">4</xd:suggested>
</xd:conflict></size>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions `size` counts the children here; after the merge it says 3, but their number is 4" lead="3" group="1">
<xd:ours did='added `item` "a"'><item name="a"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `item` "x"' absent="true"/>
<xd:suggested reason="number" take="ours"/>
</xd:conflict>
  <item name="b"/>
  <item name="m"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions `size` counts the children here; after the merge it says 3, but their number is 4" lead="3" group="1">
<xd:ours did='added `item` "a"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added `item` "x"'><item name="x"/></xd:theirs>
<xd:suggested reason="number" take="theirs"/>
</xd:conflict>
</list>
