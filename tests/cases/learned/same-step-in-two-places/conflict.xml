<test>
<step>open</step>
<step>login</step>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="1" group="1">
<xd:ours><step>screenshot</step></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict>
<step>buy</step>
<step>logout</step>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="1" group="1">
<xd:ours absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs><step>screenshot</step></xd:theirs>
</xd:conflict>
</test>
