<ci><job name="a"><run>
make
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="move" lead="1" group="1">
<xd:ours did='added "./upload.sh --prod --force" and deleted "./upload.sh --prod --force"' absent="true"/>
<xd:base>./upload.sh --prod --force</xd:base>
=======
<xd:theirs did='deleted "./upload.sh --prod --force"' absent="true"/>
</xd:conflict>
make test
</run></job><job name="b"><run>
lint
pack
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="move" lead="1" group="1">
<xd:ours did='added "./upload.sh --prod --force" and deleted "./upload.sh --prod --force"'>./upload.sh --prod --force</xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='deleted "./upload.sh --prod --force"' absent="true"/>
</xd:conflict>
</run></job></ci>
