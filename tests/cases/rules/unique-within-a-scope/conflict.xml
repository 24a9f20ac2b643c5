<r>
  <g id="1"><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" group="1">
<xd:ours><a n="X"/></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict><z/><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" group="1">
<xd:ours absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs><b n="x"/></xd:theirs>
</xd:conflict></g>
  <g id="2"><z/></g>
</r>
