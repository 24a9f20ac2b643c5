<list>
  <p lang="en">Pour the water in slowly.</p>
  <box>
    <p>Serve it while still warm.</p>
  </box>
</list>
