<list>
  <p>Pour the milk in slowly.</p>
  <p>Stir it till it thickens.</p>
  <p>Serve it while still warm.</p>
</list>
