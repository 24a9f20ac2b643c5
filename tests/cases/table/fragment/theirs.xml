<a>&product; one</a>
<x:b>2</x:b>
