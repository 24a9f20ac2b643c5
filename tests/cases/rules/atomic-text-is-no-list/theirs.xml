<a>pink,red,green</a>
