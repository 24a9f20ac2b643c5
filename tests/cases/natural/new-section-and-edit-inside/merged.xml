<list>
  <p>Pour the water in slowly.</p>
  <section>
    <title>Then</title>
    <p>Whisk it until it thickens.</p>
    <p>Add salt.</p>
    <p>Serve it while still warm.</p>
  </section>
</list>
