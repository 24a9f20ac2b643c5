<list>
  <term name="a">edited and <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="copy" group="1">
<xd:ours>translated</xd:ours>
<xd:base>translated</xd:base>
=======
<xd:theirs>transl.</xd:theirs>
</xd:conflict> by</term>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="copy" lead="3" group="1">
<xd:ours><term name="b">edited and translated by</term></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs absent="true"/>
</xd:conflict>
</list>
