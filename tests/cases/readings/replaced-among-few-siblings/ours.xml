<routes><route path="/admin" auth="user" method="GET"/><route path="/pay" auth="owner" method="POST"/></routes>
