<menus>
  <menu name="File">
    <item name="Open"/>
  </menu>
  <menu name="Tools">
    <item name="Spell"/>
    <item name="Print" key="Ctrl+P" icon="printer.svg">Print the open document</item>
  </menu>
</menus>
