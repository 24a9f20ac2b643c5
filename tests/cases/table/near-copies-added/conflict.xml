<list>
  <item>apple</item>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3" group="1">
<xd:ours did='added `item` "Fix the crash on saving large files"'><item>Fix the crash on saving large files</item></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `item` "Fix a crash on saving large files"' absent="true"/>
</xd:conflict>
  <item>banana</item>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3" group="1">
<xd:ours did='added `item` "Fix the crash on saving large files"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added `item` "Fix a crash on saving large files"'><item>Fix a crash on saving large files</item></xd:theirs>
</xd:conflict>
</list>
