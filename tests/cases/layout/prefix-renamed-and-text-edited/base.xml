<a:d xmlns:a="urn:a"><a:p a:v="1">one</a:p></a:d>
