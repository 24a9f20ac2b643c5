<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:complexType name="T">
    <xs:sequence><xs:element name="a"/></xs:sequence>
    <xs:sequence><xs:element name="c"/></xs:sequence>
  </xs:complexType>
</xs:schema>
