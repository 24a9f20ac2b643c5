<Grid xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation" RowDefinitions="Auto,Auto,Auto">
  <TextBlock Grid.Row="0" Text="Name"/>
  <TextBlock Grid.Row="1" Text="Company"/>
  <TextBlock Grid.Row="2" Text="Street"/>
</Grid>
