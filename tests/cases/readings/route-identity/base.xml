<routes>
  <route path="/login" method="GET" auth="none"/>
  <route path="/about" method="GET" auth="user"/>
</routes>
