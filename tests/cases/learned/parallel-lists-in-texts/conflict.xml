<t>
<cols><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text">
<xd:ours>id,name,age</xd:ours>
<xd:base>id,name</xd:base>
=======
<xd:theirs>id,name,zip</xd:theirs>
</xd:conflict></cols>
<types>int,text,short</types>
</t>
