<list>
  <note>Pour the water in slowly.</note>
  <p>Serve it while still warm.</p>
</list>
