<m><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text" group="1">
<xd:ours did='deleted "1", changed "0" to "1", and made 1 more change' absent="true"/>
<xd:base>1 </xd:base>
=======
<xd:theirs did='changed "1" to "2"'>1 </xd:theirs>
</xd:conflict>0 <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text" group="1">
<xd:ours did='deleted "1", changed "0" to "1", and made 1 more change'>1 1 0 0 0</xd:ours>
<xd:base>0 1 0 0</xd:base>
=======
<xd:theirs did='changed "1" to "2"'>0 2 0 0</xd:theirs>
</xd:conflict></m>
