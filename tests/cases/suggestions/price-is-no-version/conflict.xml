<item>
  <price><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text">
<xd:ours>1.90</xd:ours>
<xd:base>1.80</xd:base>
=======
<xd:theirs>1.95</xd:theirs>
</xd:conflict></price>
</item>
