<W xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation">
<A>
<ControlTemplate><Border Name="border"/></ControlTemplate>
</A>
<B>
<DataTemplate><Grid Name="border"/></DataTemplate>
</B>
</W>
