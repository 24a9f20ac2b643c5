<b><admins><u>ann</u><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='changed "cy" to "bob" and deleted `u` "bob"' absent="true"/>
<xd:base><u>bob</u></xd:base>
=======
<xd:theirs did='deleted it' absent="true"/>
</xd:conflict></admins><owners><u><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='changed "cy" to "bob" and deleted `u` "bob"'>bob</xd:ours>
<xd:base>cy</xd:base>
=======
<xd:theirs did='deleted it'>cy</xd:theirs>
</xd:conflict></u></owners></b>
