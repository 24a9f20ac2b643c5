<acl><r who="kim" on="db" may="read"/><r who="eve" on="web" may="write"/><r who="al" on="db" may="read"/></acl>
