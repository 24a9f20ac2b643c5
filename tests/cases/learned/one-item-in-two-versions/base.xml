<cfg><q deps="foo-1.0.jar;bar-1.0.jar"/></cfg>
