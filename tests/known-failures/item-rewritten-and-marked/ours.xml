<ul><li>Buy milk</li><li>Pay rent</li></ul>
