<steps>
  <step><do>Open the <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours>main</xd:ours>
<xd:base>left</xd:base>
=======
<xd:theirs>left</xd:theirs>
</xd:conflict> valve and wait a minute</do><warn/></step>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" lead="3" group="1">
<xd:ours absent="true"/>
<xd:base><step><do>Open the right valve and wait a minute</do><warn/></step></xd:base>
=======
<xd:theirs><step><do>Open the right valve and wait a minute</do></step></xd:theirs>
</xd:conflict>
</steps>
