<book>
  <title>T</title>
</book>
