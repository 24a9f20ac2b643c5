<a:d xmlns:a="urn:a"><a:p a:v="2">two</a:p></a:d>
