<r>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3" group="1">
<xd:ours did='added `e` "b"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><e><about><who code="b"/></about><v>quite another matter here</v></e></xd:theirs>
</xd:conflict>
  <e><about><who code="a"/></about><v>one</v></e>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3" group="1">
<xd:ours did='added `e` "b"'><e><about><who code="b"/></about><v>two of these things</v></e></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently' absent="true"/>
</xd:conflict>
</r>
