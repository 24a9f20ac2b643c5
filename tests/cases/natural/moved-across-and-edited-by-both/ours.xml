<list>
  <section id="1">
    <p>Pour the water in slowly.</p>
  </section>
  <section id="2">
    <p>Serve it while still warm.</p>
    <p>Have the dough rest for an hour in a warm place.</p>
  </section>
</list>
