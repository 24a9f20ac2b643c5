<people>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="1">
<xd:ours><person><f name="first">Ann</f></person></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs><person><f name="company">Acme</f></person></xd:theirs>
</xd:conflict>
</people>
