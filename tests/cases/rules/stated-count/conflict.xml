<r n="2"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions `@n` counts the children here; after the merge it says 2, but their number is 3" name="n" group="1">
<xd:ours did='added `b` "p"' escaped="true">2</xd:ours>
<xd:base escaped="true">2</xd:base>
=======
<xd:theirs did='added `c` "q"' escaped="true">2</xd:theirs>
<xd:suggested reason="number" escaped="true">3</xd:suggested>
</xd:conflict>
  <a k="y"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions `@n` counts the children here; after the merge it says 2, but their number is 3" lead="3" group="1">
<xd:ours did='added `b` "p"'><b id="p"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `c` "q"'><c id="q"/></xd:theirs>
<xd:suggested reason="number"><b id="p"/>
  <c id="q"/></xd:suggested>
</xd:conflict>
</r>
