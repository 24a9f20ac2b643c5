<list>
  <p>First pour the water. At last serve it warm.</p>
  <p>Serve it while still warm. Then stir it very well.</p>
</list>
