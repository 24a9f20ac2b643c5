<list>
  <p>Pour the water in slowly.</p>
  <note>
    <p>Stir it until it thickens.</p>
  </note>
  <p>Serve it while still warm.</p>
</list>
