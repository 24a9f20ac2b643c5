<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
<xs:complexType name="A"/>
<xs:complexType name="Bee"/>
<xs:element name="a" type="A"/>
<xs:element name="b" type="Bee"/>
<xs:element name="s" type="xs:string"/>
</xs:schema>
