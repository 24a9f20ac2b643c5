<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="a"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3">
<xd:ours did='added `xs:simpleType` "Id"'><xs:simpleType name="Id"><xs:restriction base="xs:int"/></xs:simpleType></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `xs:complexType` "Id"'><xs:complexType name="Id"><xs:sequence/></xs:complexType></xd:theirs>
</xd:conflict>
</xs:schema>
