<Grid xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation">
  <Grid.RowDefinitions>
    <RowDefinition Height="Auto"/>
    <RowDefinition Height="Auto"/>
    <RowDefinition Height="Auto"/>
  </Grid.RowDefinitions>
  <TextBlock Grid.Row="0" Text="Name"/>
  <TextBlock Grid.Row="1" Text="Street"/>
  <Button Grid.Row="2" Content="Save"/>
</Grid>
