<t cols="id,name,age" types="int,text,short"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="attribute" name="cols">
<xd:ours closes="/&gt;" escaped="true">id,name,age</xd:ours>
<xd:base closes="/&gt;" escaped="true">id,name</xd:base>
=======
<xd:theirs closes="/&gt;" escaped="true">id,name,zip</xd:theirs>
</xd:conflict></t>
