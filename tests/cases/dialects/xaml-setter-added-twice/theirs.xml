<Style xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation">
  <Setter Property="Width" Value="2"/>
  <Setter Property="A" Value="1"/>
</Style>
