<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
<xs:complexType name="A"/>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="by rule, each `@type` names one `complexType` by its `@name`; after the merge, &quot;B&quot; names none" group="1">
<xd:ours did='set `@name` of `xs:complexType` "B" to "Bee"'><xs:complexType name="Bee"/></xd:ours>
<xd:base><xs:complexType name="B"/></xd:base>
=======
<xd:theirs did='added `xs:element` "c"'><xs:complexType name="B"/></xd:theirs>
</xd:conflict>
<xs:element name="a" type="A"/>
<xs:element name="b" type="Bee"/>
<xs:element name="s" type="xs:string"/>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="by rule, each `@type` names one `complexType` by its `@name`; after the merge, &quot;B&quot; names none" lead="1" group="1">
<xd:ours did='set `@name` of `xs:complexType` "B" to "Bee"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added `xs:element` "c"'><xs:element name="c" type="B"/></xd:theirs>
</xd:conflict>
</xs:schema>
