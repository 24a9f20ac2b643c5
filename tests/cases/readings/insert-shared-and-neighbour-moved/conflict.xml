<menu><sub name="File"><i>Open</i><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" group="1">
<xd:ours did='added `i` "Quit"'><i>Quit</i></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently' absent="true"/>
</xd:conflict></sub><i>Save</i><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" group="1">
<xd:ours did='added `i` "Quit"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><i>Quit</i></xd:theirs>
</xd:conflict><i>Help</i></menu>
