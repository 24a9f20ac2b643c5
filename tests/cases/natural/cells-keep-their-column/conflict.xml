<tr><td>Q</td><td><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours>20</xd:ours>
<xd:base>10</xd:base>
=======
<xd:theirs>10</xd:theirs>
</xd:conflict></td><td><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours>30</xd:ours>
<xd:base>20</xd:base>
=======
<xd:theirs>25</xd:theirs>
</xd:conflict></td><td><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours>40</xd:ours>
<xd:base>30</xd:base>
=======
<xd:theirs>30</xd:theirs>
</xd:conflict></td></tr>
