<Border xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation">
  <Button/>
</Border>
