<acl><r who="kim" on="db" may="read"/><r who="eve" on="web" may="read"/><r who="al" on="db" may="read"/></acl>
