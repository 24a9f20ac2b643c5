<Grid xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation">
  <Grid.RowDefinitions>
    <RowDefinition Height="Auto"/>
    <RowDefinition Height="Auto"/>
    <RowDefinition Height="Auto"/>
  </Grid.RowDefinitions>
  <TextBlock Grid.Row="0" Text="Name"/>
  <TextBlock Grid.Row="1" Text="Street"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" message="in all three versions `@Grid.Row` numbers the elements here; both sides took the next number, &quot;2&quot;" lead="3">
<xd:ours did='added `CheckBox` "Subscribe"'><CheckBox Grid.Row="2" Content="Subscribe"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `Button` "Save"'><Button Grid.Row="2" Content="Save"/></xd:theirs>
</xd:conflict>
</Grid>
