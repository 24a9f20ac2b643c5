<people>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="1">
<xd:ours did='added `person` "Ann"'><person><f name="first">Ann</f></person></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `person` "Acme"'><person><f name="company">Acme</f></person></xd:theirs>
</xd:conflict>
</people>
