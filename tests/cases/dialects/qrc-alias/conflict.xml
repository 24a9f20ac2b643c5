<RCC>
  <qresource prefix="/">
    <file>a.png</file>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="duplicate" lead="5">
<xd:ours><file alias="logo">img/light.png</file></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs><file alias="logo">art/dark.svg</file></xd:theirs>
</xd:conflict>
  </qresource>
</RCC>
