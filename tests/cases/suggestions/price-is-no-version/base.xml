<item>
  <price>1.80</price>
</item>
