<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <lg>
    <l>one</l>
  </lg>
</TEI>
