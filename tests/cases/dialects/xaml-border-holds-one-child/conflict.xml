<Border xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation">
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3">
<xd:ours did='added `Button`'><Button/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `Image` "a"'><Image Source="a"/></xd:theirs>
</xd:conflict>
</Border>
