<test>
<step>open</step>
<step>login</step>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="1" group="1">
<xd:ours did='added `step` "screenshot"'><step>screenshot</step></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently' absent="true"/>
</xd:conflict>
<step>buy</step>
<step>logout</step>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="1" group="1">
<xd:ours did='added `step` "screenshot"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><step>screenshot</step></xd:theirs>
</xd:conflict>
</test>
