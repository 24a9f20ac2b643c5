<party>
  <room seats="10" floor="2"/>
  <p>We meet on Friday. Bring fruit.</p>
  <guests>
    <guest name="cat"/>
    <guest name="owl"/>
  </guests>
</party>
