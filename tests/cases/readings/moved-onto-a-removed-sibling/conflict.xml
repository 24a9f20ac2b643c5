<b><admins><u>ann</u><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours absent="true"/>
<xd:base><u>bob</u></xd:base>
=======
<xd:theirs absent="true"/>
</xd:conflict></admins><owners><u><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours>bob</xd:ours>
<xd:base>cy</xd:base>
=======
<xd:theirs>cy</xd:theirs>
</xd:conflict></u></owners></b>
