<r>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="rule" message="by rule, `first` comes before `last`; after the merge, it follows one" lead="3" group="1">
<xd:ours><last/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict>
  <m/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="rule" message="by rule, `first` comes before `last`; after the merge, it follows one" lead="3" group="1">
<xd:ours absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs><first/></xd:theirs>
</xd:conflict>
</r>
