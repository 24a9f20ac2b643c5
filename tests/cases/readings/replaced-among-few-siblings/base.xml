<routes><route path="/about" auth="user" method="GET"/><route path="/pay" auth="owner" method="POST"/></routes>
