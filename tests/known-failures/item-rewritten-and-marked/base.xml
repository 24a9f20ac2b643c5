<ul><li>Buy milk</li><li>Call Ann</li></ul>
