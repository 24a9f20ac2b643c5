<plant>
<tank id="T1"/>
<tank id="T2"/>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions, `@feeds` names one `tank` by its `@id`; after the merge, &quot;T3&quot; names none" lead="1" group="1">
<xd:ours did='deleted `tank` "T3"' absent="true"/>
<xd:base><tank id="T3"/></xd:base>
=======
<xd:theirs did='added `pump` "P4"'><tank id="T3"/></xd:theirs>
</xd:conflict>
<tank id="T4"/>
<pump id="P1" feeds="T1"/>
<pump id="P2" feeds="T2"/>
<pump id="P3" feeds="ext"/>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions, `@feeds` names one `tank` by its `@id`; after the merge, &quot;T3&quot; names none" lead="1" group="1">
<xd:ours did='deleted `tank` "T3"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added `pump` "P4"'><pump id="P4" feeds="T3"/></xd:theirs>
</xd:conflict>
</plant>
