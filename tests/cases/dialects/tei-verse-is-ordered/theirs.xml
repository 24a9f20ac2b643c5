<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <lg>
    <l>one</l>
    <l>violets</l>
  </lg>
</TEI>
