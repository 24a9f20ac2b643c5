<ul><li>Buy milk</li><li class="done">Call Ann</li></ul>
