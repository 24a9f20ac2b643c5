<ci><job name="a"><run>
make
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="move" lead="1" group="1">
<xd:ours absent="true"/>
<xd:base>./upload.sh --prod --force</xd:base>
=======
<xd:theirs absent="true"/>
</xd:conflict>
make test
</run></job><job name="b"><run>
lint
pack
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="move" lead="1" group="1">
<xd:ours>./upload.sh --prod --force</xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict>
</run></job></ci>
