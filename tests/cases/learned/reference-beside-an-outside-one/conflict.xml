<plant>
<tank id="T1"/>
<tank id="T2"/>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="rule" message="in all three versions, `@feeds` names one `tank` by its `@id`; after the merge, &quot;T3&quot; names none" lead="1" group="1">
<xd:ours absent="true"/>
<xd:base><tank id="T3"/></xd:base>
=======
<xd:theirs><tank id="T3"/></xd:theirs>
</xd:conflict>
<tank id="T4"/>
<pump id="P1" feeds="T1"/>
<pump id="P2" feeds="T2"/>
<pump id="P3" feeds="ext"/>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="rule" message="in all three versions, `@feeds` names one `tank` by its `@id`; after the merge, &quot;T3&quot; names none" lead="1" group="1">
<xd:ours absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs><pump id="P4" feeds="T3"/></xd:theirs>
</xd:conflict>
</plant>
