<document toolsVersion="900">
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="coupled">
<xd:ours><rect key="frame" x="5" width="10"/></xd:ours>
<xd:base><rect key="frame" x="0" width="10"/></xd:base>
=======
<xd:theirs><rect key="frame" x="0" width="20"/></xd:theirs>
</xd:conflict>
</document>
