<Grid xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation" RowDefinitions="Auto,Auto">
  <TextBlock Grid.Row="0" Text="Name"/>
  <TextBlock Grid.Row="1" Text="Street"/>
  <TextBox Grid.Row="1" Grid.Column="1" Text="{Binding Street}"/>
</Grid>
