<list>
  <p>Pour the water in slowly.</p>
  <p>Stir it till it thickens.</p>
  <p>Serve it while still warm.</p>
</list>
