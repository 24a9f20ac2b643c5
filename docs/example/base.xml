<party>
  <room seats="10" floor="1"/>
  <p>We meet on Friday. Bring cake.</p>
  <guests>
    <guest name="cat"/>
  </guests>
</party>
