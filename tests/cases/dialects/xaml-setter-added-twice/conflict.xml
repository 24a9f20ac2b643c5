<Style xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation">
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3" group="1">
<xd:ours did='added `Setter` "Width"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><Setter Property="Width" Value="2"/></xd:theirs>
</xd:conflict>
  <Setter Property="A" Value="1"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="3" group="1">
<xd:ours did='added `Setter` "Width"'><Setter Property="Width" Value="1"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently' absent="true"/>
</xd:conflict>
</Style>
