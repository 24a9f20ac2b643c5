<menus>
  <menu name="File">
    <item name="Open"/>
    <item name="Print" key="Ctrl+P" icon="printer.svg">Print the open document</item>
  </menu>
  <menu name="Tools">
    <item name="Spell"/>
  </menu>
</menus>
