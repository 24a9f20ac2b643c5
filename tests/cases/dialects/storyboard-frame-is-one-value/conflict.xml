<document toolsVersion="900">
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="coupled">
<xd:ours did='set `@x` of `rect` "frame" to "5"'><rect key="frame" x="5" width="10"/></xd:ours>
<xd:base><rect key="frame" x="0" width="10"/></xd:base>
=======
<xd:theirs did='set `@width` of it to "20"'><rect key="frame" x="0" width="20"/></xd:theirs>
</xd:conflict>
</document>
