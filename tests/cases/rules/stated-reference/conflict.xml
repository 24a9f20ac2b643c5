<r>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="by rule, each `@to` names one `a` by its `@n`; after the merge, &quot;7&quot; names none" lead="3" group="1">
<xd:ours did='deleted `a`' absent="true"/>
<xd:base><a x="1" n="7"/></xd:base>
=======
<xd:theirs did='added `b`'><a n="7" x="1"/></xd:theirs>
</xd:conflict>
  <z/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="by rule, each `@to` names one `a` by its `@n`; after the merge, &quot;7&quot; names none" lead="3" group="1">
<xd:ours did='deleted `a`' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added `b`'><b to="7"/></xd:theirs>
</xd:conflict>
</r>
