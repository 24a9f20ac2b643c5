<list>
  <p>Pour the milk in slowly.</p>
  <p>Stir it until it thickens.</p>
  <p>Serve it while still hot.</p>
</list>
