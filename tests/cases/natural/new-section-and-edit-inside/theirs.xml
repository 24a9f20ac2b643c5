<list>
  <p>Pour the water in slowly.</p>
  <p>Whisk it until it thickens.</p>
  <p>Add salt.</p>
  <p>Serve it while still warm.</p>
</list>
