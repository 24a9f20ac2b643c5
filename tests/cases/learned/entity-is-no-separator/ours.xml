<a b="&app.name; Setup"/>
