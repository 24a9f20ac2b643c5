<list>
  <p>Pour the milk in slowly. Stir it till it thickens.</p>
  <p>Serve it while still warm.</p>
</list>
