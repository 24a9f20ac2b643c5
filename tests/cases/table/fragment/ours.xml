<a>&product; 1</a>
<x:b>two</x:b>
