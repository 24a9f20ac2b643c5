<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:include schemaLocation="i.xsd"/>
  <xs:element name="b"/>
  <xs:element name="a"/>
</xs:schema>
