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
