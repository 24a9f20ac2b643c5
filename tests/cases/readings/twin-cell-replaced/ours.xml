<row>
  <entry col="1">file</entry>
  <entry col="2"></entry>
  <entry col="3">all</entry>
</row>
