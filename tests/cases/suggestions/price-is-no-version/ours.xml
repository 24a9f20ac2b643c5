<item>
  <price>1.90</price>
</item>
