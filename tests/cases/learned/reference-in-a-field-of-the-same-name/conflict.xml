<web-app>
<servlet><servlet-name>a</servlet-name><servlet-class>A</servlet-class></servlet>
<servlet><servlet-name><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions, `servlet-name` names one `servlet` by its `servlet-name`; after the merge, &quot;b&quot; names none" group="1">
<xd:ours did='changed "b" to "bee"'>bee</xd:ours>
<xd:base>b</xd:base>
=======
<xd:theirs did='added `servlet-mapping` "b"'>b</xd:theirs>
</xd:conflict></servlet-name><servlet-class>B</servlet-class></servlet>
<servlet-mapping><servlet-name>a</servlet-name><url-pattern>/a</url-pattern></servlet-mapping>
<servlet-mapping><servlet-name>bee</servlet-name><url-pattern>/b</url-pattern></servlet-mapping>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="in all three versions, `servlet-name` names one `servlet` by its `servlet-name`; after the merge, &quot;b&quot; names none" lead="1" group="1">
<xd:ours did='changed "b" to "bee"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added `servlet-mapping` "b"'><servlet-mapping><servlet-name>b</servlet-name><url-pattern>/c</url-pattern></servlet-mapping></xd:theirs>
</xd:conflict>
</web-app>
