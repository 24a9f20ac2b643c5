<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <lg>
    <l>one</l>
    <l>roses</l>
  </lg>
</TEI>
