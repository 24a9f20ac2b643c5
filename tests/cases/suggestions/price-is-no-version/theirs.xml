<item>
  <price>1.95</price>
</item>
