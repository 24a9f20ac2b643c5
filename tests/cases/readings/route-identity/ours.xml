<routes>
  <route path="/login" method="GET" auth="none"/>
  <route path="/admin" method="GET" auth="user"/>
</routes>
