<a b="&app.name;"/>
