<a srcCompat="picture.png" b="1"/>
