<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
<xs:complexType name="A"/>
<xs:complexType name="B"/>
<xs:element name="a" type="A"/>
<xs:element name="b" type="B"/>
<xs:element name="s" type="xs:string"/>
<xs:element name="c" type="B"/>
</xs:schema>
