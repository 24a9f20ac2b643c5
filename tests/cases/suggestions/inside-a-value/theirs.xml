<icon file='img/show.gif'/>
