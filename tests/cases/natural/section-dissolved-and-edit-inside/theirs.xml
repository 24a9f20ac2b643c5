<list>
  <p>Pour the water in slowly.</p>
  <section>
    <p>Stir it until it thickens.</p>
    <p>Serve it while still hot.</p>
  </section>
</list>
