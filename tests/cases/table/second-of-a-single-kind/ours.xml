<book>
  <title>T</title>
  <price>5</price>
</book>
