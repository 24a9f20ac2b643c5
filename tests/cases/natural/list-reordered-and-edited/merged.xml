<list>
  <p>Serve it while still hot.</p>
  <p>Stir it until it thickens.</p>
  <p>Pour the milk in slowly.</p>
</list>
