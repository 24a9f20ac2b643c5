<TEI xmlns="http://www.tei-c.org/ns/1.0">
  <lg>
    <l>one</l>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="order" lead="5">
<xd:ours did='added `l` "roses"'><l>roses</l></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `l` "violets"'><l>violets</l></xd:theirs>
<xd:suggested reason="additions" take="both"/>
</xd:conflict>
  </lg>
</TEI>
