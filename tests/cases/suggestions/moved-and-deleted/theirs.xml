<menus>
  <menu name="File">
    <item name="Open"/>
  </menu>
  <menu name="Tools">
    <item name="Spell"/>
  </menu>
</menus>
