<Style xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation">
  <Setter Property="A" Value="1"/>
</Style>
