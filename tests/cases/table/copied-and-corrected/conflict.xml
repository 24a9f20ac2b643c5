<list>
  <term name="a">edited and <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="copy" group="1">
<xd:ours did='added `term` "b"'>translated</xd:ours>
<xd:base>translated</xd:base>
=======
<xd:theirs did='changed "translated" to "transl."'>transl.</xd:theirs>
</xd:conflict> by</term>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="copy" lead="3" group="1">
<xd:ours did='added `term` "b"'><term name="b">edited and translated by</term></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='changed "translated" to "transl."' absent="true"/>
</xd:conflict>
</list>
