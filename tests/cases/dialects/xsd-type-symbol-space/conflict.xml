<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="a"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="3">
<xd:ours><xs:simpleType name="Id"><xs:restriction base="xs:int"/></xs:simpleType></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs><xs:complexType name="Id"><xs:sequence/></xs:complexType></xd:theirs>
</xd:conflict>
</xs:schema>
