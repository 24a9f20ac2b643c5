<lib>
  <version>1.8</version>
</lib>
