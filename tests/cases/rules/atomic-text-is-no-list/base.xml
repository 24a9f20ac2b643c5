<a>red,green</a>
