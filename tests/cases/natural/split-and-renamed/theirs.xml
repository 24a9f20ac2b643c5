<list>
  <note>Pour the water in slowly. Stir it until it thickens.</note>
  <p>Serve it while still warm.</p>
</list>
