<book>
  <price>7</price>
  <title>T</title>
</book>
