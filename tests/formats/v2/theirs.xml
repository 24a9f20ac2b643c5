<app>
  <version>1.2.1</version>
  <icon file="show.gif"/>
  <p>We meet at noon. Lunch is free.</p>
<menus>
  <menu name="File">
    <item name="Open"/>
  </menu>
  <menu name="Tools">
    <item name="Spell"/>
  </menu>
</menus>
</app>
