<routes><route path="/about" auth="none" method="GET"/><route path="/pay" auth="owner" method="POST"/></routes>
