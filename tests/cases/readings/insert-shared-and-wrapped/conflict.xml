<c><a>1</a><b>2</b><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate">
<xd:ours did='added `bean` "x"'><bean id="x" class="X"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `beans` "p"'><beans profile="p"><bean id="x" class="X"/></beans></xd:theirs>
<xd:suggested reason="contains" take="theirs"/>
</xd:conflict></c>
