<list>
  <p>Serve it while still warm.</p>
  <p>Stir it until it thickens.</p>
  <p>Pour the water in slowly.</p>
</list>
