<a>&product; 1</a>
<x:b>2</x:b>
