<row>
  <entry col="1">file</entry>
  <entry col="2"><xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" group="1">
<xd:ours absent="true"/>
<xd:base><b>list</b></xd:base>
=======
<xd:theirs><b>list</b></xd:theirs>
</xd:conflict></entry>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity" lead="3" group="1">
<xd:ours absent="true"/>
<xd:base><entry col="2"><b>list</b></entry></xd:base>
=======
<xd:theirs><entry id="n">new</entry></xd:theirs>
</xd:conflict>
  <entry col="3">all</entry>
</row>
