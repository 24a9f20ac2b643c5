<list>
  <p>First pour the water. Then stir it really well. At last serve it warm.</p>
  <p>Serve it while still warm.</p>
</list>
