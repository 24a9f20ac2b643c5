<c><a>1</a><b>2</b><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate">
<xd:ours><bean id="x" class="X"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs><beans profile="p"><bean id="x" class="X"/></beans></xd:theirs>
</xd:conflict></c>
