<menu><sub name="File"><i>Open</i><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" group="1">
<xd:ours><i>Quit</i></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict></sub><i>Save</i><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" group="1">
<xd:ours absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs><i>Quit</i></xd:theirs>
</xd:conflict><i>Help</i></menu>
