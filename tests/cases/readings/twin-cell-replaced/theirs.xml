<row>
  <entry col="1">file</entry>
  <entry col="2"><b>list</b></entry>
  <entry id="n">new</entry>
  <entry col="3">all</entry>
</row>
