<Style xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation">
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="3" group="1">
<xd:ours absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs><Setter Property="Width" Value="2"/></xd:theirs>
</xd:conflict>
  <Setter Property="A" Value="1"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="3" group="1">
<xd:ours><Setter Property="Width" Value="1"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict>
</Style>
