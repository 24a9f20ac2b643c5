<html xmlns="http://www.w3.org/1999/xhtml">
  <p><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="attribute" name="class" after="">
<xd:ours absent="true"/>
<xd:base escaped="true">red</xd:base>
=======
<xd:theirs escaped="true">blue</xd:theirs>
</xd:conflict>Hello</p>
</html>
