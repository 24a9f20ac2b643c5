<list>
  <row><c>0</c><c>0</c><c>0</c></row>
  <row><c>0</c><c>1</c><c>0</c></row>
  <row><c>0</c><c>0</c><c>0</c></row>
</list>
