<party>
  <room seats="12" floor="1"/>
  <p>We meet on Saturday. Bring cake.</p>
  <guests>
    <guest name="cat"/>
    <guest name="fox"/>
  </guests>
</party>
