<m><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="text" group="1">
<xd:ours absent="true"/>
<xd:base>1 </xd:base>
=======
<xd:theirs>1 </xd:theirs>
</xd:conflict>0 <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="text" group="1">
<xd:ours>1 1 0 0 0</xd:ours>
<xd:base>0 1 0 0</xd:base>
=======
<xd:theirs>0 2 0 0</xd:theirs>
</xd:conflict></m>
