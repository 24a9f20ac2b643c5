<cfg><b cmd="cat|sort|uniq|head"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="attribute" name="cmd">
<xd:ours closes="/&gt;" escaped="true">cat|sort|uniq|head</xd:ours>
<xd:base closes="/&gt;" escaped="true">cat|sort|uniq</xd:base>
=======
<xd:theirs closes="/&gt;" escaped="true">cat|sort|uniq|wc</xd:theirs>
</xd:conflict></b></cfg>
