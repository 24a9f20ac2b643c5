<a b="&app.name; Installer"/>
