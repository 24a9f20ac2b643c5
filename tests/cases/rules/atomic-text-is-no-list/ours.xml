<a>red,green,blue</a>
