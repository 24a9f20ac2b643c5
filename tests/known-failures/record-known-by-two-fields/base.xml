<acl><r who="kim" on="db" may="read"/><r who="kim" on="web" may="read"/><r who="al" on="db" may="read"/></acl>
