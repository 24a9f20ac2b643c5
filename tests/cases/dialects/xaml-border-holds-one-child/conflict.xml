<Border xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation">
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="3">
<xd:ours><Button/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs><Image Source="a"/></xd:theirs>
</xd:conflict>
</Border>
