<cfg><p style="color:red;margin-top:4px"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="attribute" name="style">
<xd:ours closes="/&gt;" escaped="true">color:red;margin-top:4px</xd:ours>
<xd:base closes="/&gt;" escaped="true">color:red</xd:base>
=======
<xd:theirs closes="/&gt;" escaped="true">color:red;margin:0</xd:theirs>
</xd:conflict></p></cfg>
