<app>
  <version><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text">
<xd:ours>1.3.0</xd:ours>
<xd:base>1.2.0</xd:base>
=======
<xd:theirs>1.2.1</xd:theirs>
<xd:suggested reason="version" take="ours"/>
</xd:conflict></version>
  <icon file="open.svg"><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="attribute" name="file">
<xd:ours closes="/&gt;" escaped="true">open.svg</xd:ours>
<xd:base closes="/&gt;" escaped="true">open.gif</xd:base>
=======
<xd:theirs closes="/&gt;" escaped="true">show.gif</xd:theirs>
<xd:suggested reason="finer" escaped="true">show.svg</xd:suggested>
</xd:conflict></icon>
  <p>We meet at noon. <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="text" lead="1">
<xd:ours>Bring a coat.</xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs>Lunch is free.</xd:theirs>
<xd:suggested reason="additions" take="both"/>
</xd:conflict></p>
<menus>
  <menu name="File">
    <item name="Open"/>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="move" lead="5" group="1">
<xd:ours did='moved `item` "Print" to `menu` "Tools"' absent="true"/>
<xd:base><item name="Print" key="Ctrl+P" icon="printer.svg">Print the open document</item></xd:base>
=======
<xd:theirs did='deleted it' absent="true"/>
</xd:conflict>
  </menu>
  <menu name="Tools">
    <item name="Spell"/>
    <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="move" lead="5" group="1">
<xd:ours did='moved `item` "Print" to `menu` "Tools"'><item name="Print" key="Ctrl+P" icon="printer.svg">Print the open document</item></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='deleted it' absent="true"/>
</xd:conflict>
  </menu>
</menus>
</app>
