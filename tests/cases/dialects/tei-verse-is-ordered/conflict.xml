<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <lg>
    <l>one</l>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="order" lead="5">
<xd:ours><l>roses</l></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs><l>violets</l></xd:theirs>
</xd:conflict>
  </lg>
</TEI>
