<steps>
  <step><do>Open the main valve and wait a minute</do><warn/></step>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" lead="3">
<xd:ours absent="true"/>
<xd:base><step><do>Open the right valve and wait a minute</do><warn/></step></xd:base>
=======
<xd:theirs><step><do>Open the right valve and wait a minute</do></step></xd:theirs>
</xd:conflict>
</steps>
