<r>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="by rule, `first` comes before `last`; after the merge, it follows one" lead="3" group="1">
<xd:ours did='added `last`'><last/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `first`' absent="true"/>
</xd:conflict>
  <m/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="by rule, `first` comes before `last`; after the merge, it follows one" lead="3" group="1">
<xd:ours did='added `last`' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added `first`'><first/></xd:theirs>
</xd:conflict>
</r>
