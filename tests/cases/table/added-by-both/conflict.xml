<list>
  <entry key="a">1</entry>
  <entry key="b"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="added">
<xd:ours>2</xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs>3</xd:theirs>
</xd:conflict></entry>
  <e v="1"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="attribute" name="v">
<xd:ours did='has "1"' closes="/&gt;" escaped="true">1</xd:ours>
<xd:base closes="/&gt;" absent="true"/>
=======
<xd:theirs did='has "2"' closes="/&gt;" escaped="true">2</xd:theirs>
</xd:conflict></e>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="added" lead="3">
<xd:ours absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs><entry key="c">1</entry></xd:theirs>
<xd:suggested reason="additions" take="theirs"/>
</xd:conflict>
</list>
