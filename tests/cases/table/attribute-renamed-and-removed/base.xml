<a src="picture.png" b="1"/>
