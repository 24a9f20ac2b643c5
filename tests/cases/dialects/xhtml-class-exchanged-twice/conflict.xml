<html><p class="btn blue"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="attribute" name="class">
<xd:ours escaped="true">btn blue</xd:ours>
<xd:base escaped="true">btn red</xd:base>
=======
<xd:theirs escaped="true">btn green</xd:theirs>
</xd:conflict>x</p></html>
