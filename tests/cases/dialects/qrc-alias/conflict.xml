<RCC>
  <qresource prefix="/">
    <file>a.png</file>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" lead="5">
<xd:ours did='added `file` "logo"'><file alias="logo">img/light.png</file></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><file alias="logo">art/dark.svg</file></xd:theirs>
</xd:conflict>
  </qresource>
</RCC>
