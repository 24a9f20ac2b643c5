<icon file='img/open.gif'/>
