<list>
  <p>Pour the water in slowly.</p>
  <p>Stir it till it thickens.</p>
</list>
