<list>
  <p>Pour the water in slowly.</p>
  <p>Serve it while still warm.</p>
</list>
