<lib>
  <version>1.10</version>
</lib>
