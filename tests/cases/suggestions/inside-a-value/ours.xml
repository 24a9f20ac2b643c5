<icon file='img/open.svg'/>
