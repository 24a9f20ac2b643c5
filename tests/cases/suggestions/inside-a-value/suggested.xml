<icon file='img/show.svg'/>
