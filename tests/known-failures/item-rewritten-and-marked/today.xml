<ul><li>Buy milk</li><li class="done">Pay rent</li></ul>
