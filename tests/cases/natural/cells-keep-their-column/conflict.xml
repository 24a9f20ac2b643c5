<tr><td>Q</td><td>20</td><td><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="text">
<xd:ours>30</xd:ours>
<xd:base>20</xd:base>
=======
<xd:theirs>25</xd:theirs>
</xd:conflict></td><td>40</td></tr>
