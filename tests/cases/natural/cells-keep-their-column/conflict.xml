<tr><td>Q</td><td><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='changed "30" to "40", changed "20" to "30", and made 1 more change'>20</xd:ours>
<xd:base>10</xd:base>
=======
<xd:theirs did='changed "20" to "25"'>10</xd:theirs>
</xd:conflict></td><td><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='changed "30" to "40", changed "20" to "30", and made 1 more change'>30</xd:ours>
<xd:base>20</xd:base>
=======
<xd:theirs did='changed "20" to "25"'>25</xd:theirs>
</xd:conflict></td><td><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='changed "30" to "40", changed "20" to "30", and made 1 more change'>40</xd:ours>
<xd:base>30</xd:base>
=======
<xd:theirs did='changed "20" to "25"'>30</xd:theirs>
</xd:conflict></td></tr>
