<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="a"/>
  <xs:complexType name="Id"><xs:sequence/></xs:complexType>
</xs:schema>
