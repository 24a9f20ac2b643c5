<steps>
  <step><do>Open the <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" group="1">
<xd:ours did='deleted `step` "Open the right valve and wait a minute" and changed "left" to "main"'>main</xd:ours>
<xd:base>left</xd:base>
=======
<xd:theirs did='deleted `warn`'>left</xd:theirs>
</xd:conflict> valve and wait a minute</do><warn/></step>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity" lead="3" group="1">
<xd:ours did='deleted `step` "Open the right valve and wait a minute" and changed "left" to "main"' absent="true"/>
<xd:base><step><do>Open the right valve and wait a minute</do><warn/></step></xd:base>
=======
<xd:theirs did='deleted `warn`'><step><do>Open the right valve and wait a minute</do></step></xd:theirs>
</xd:conflict>
</steps>
