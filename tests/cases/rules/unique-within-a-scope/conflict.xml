<r>
  <g id="1"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" group="1">
<xd:ours did='added `a` "X"'><a n="X"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='added `b` "x"' absent="true"/>
</xd:conflict><z/><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" group="1">
<xd:ours did='added `a` "X"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added `b` "x"'><b n="x"/></xd:theirs>
</xd:conflict></g>
  <g id="2"><z/></g>
</r>
