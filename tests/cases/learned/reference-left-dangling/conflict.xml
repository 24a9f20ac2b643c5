<plant>
  <tank tag="T1"/>
  <tank tag="T2"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions, `@feeds` names one `tank` by its `@tag`; after the merge, &quot;T3&quot; names none" lead="3" group="1">
<xd:ours did='deleted `tank` "T3"' absent="true"/>
<xd:base><tank tag="T3"/></xd:base>
=======
<xd:theirs did='added `pump` "P3"'><tank tag="T3"/></xd:theirs>
</xd:conflict>
  <pump tag="P1" feeds="T1"/>
  <pump tag="P2" feeds="T2"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions, `@feeds` names one `tank` by its `@tag`; after the merge, &quot;T3&quot; names none" lead="3" group="1">
<xd:ours did='deleted `tank` "T3"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added `pump` "P3"'><pump tag="P3" feeds="T3"/></xd:theirs>
</xd:conflict>
</plant>
