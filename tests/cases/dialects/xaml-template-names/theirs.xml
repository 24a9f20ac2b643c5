<W xmlns="http://schemas.microsoft.com/winfx/2006/xaml/presentation">
<A>
<x/>
</A>
<B>
<DataTemplate><Grid Name="border"/></DataTemplate>
</B>
</W>
