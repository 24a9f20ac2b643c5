<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:complexType name="T">
    <xs:sequence><xs:element name="a"/></xs:sequence>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="5">
<xd:ours did='added `xs:sequence`'><xs:sequence><xs:element name="b"/></xs:sequence></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><xs:sequence><xs:element name="c"/></xs:sequence></xd:theirs>
</xd:conflict>
  </xs:complexType>
</xs:schema>
