<list>
  <part><sku>a</sku><count>1</count></part>
  <part><sku>n</sku><count>5</count></part>
</list>
