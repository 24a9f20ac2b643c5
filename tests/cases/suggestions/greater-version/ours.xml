<lib>
  <version>1.9</version>
</lib>
