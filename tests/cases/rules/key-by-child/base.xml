<list>
  <part><sku>a</sku><count>1</count></part>
</list>
