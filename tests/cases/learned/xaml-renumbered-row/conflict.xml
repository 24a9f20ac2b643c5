<Grid xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation" RowDefinitions="Auto,Auto,Auto">
  <TextBlock Grid.Row="0" Text="Name"/>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="rule" message="`@Grid.Row` numbers the elements here; one side made 1 into 2, and the other still says 1">
<xd:ours did='added `TextBlock` "Company" and set `@Grid.Row` of `TextBlock` "Street" to "2"'><TextBlock Grid.Row="1" Text="Company"/>
  <TextBlock Grid.Row="2" Text="Street"/></xd:ours>
<xd:base><TextBlock Grid.Row="1" Text="Street"/></xd:base>
=======
<xd:theirs did='added `TextBox` "{Binding Street}"'><TextBlock Grid.Row="1" Text="Street"/>
  <TextBox Grid.Row="1" Grid.Column="1" Text="{Binding Street}"/></xd:theirs>
<xd:suggested reason="number"><TextBlock Grid.Row="1" Text="Company"/>
  <TextBlock Grid.Row="2" Text="Street"/>
  <TextBox Grid.Row="2" Grid.Column="1" Text="{Binding Street}"/></xd:suggested>
</xd:conflict>
</Grid>
