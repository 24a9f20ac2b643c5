<a>&product; one</a>
<x:b>two</x:b>
