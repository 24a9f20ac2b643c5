<shop>
  <item id="c">salt</item>
  <item id="a" price="3" origin="Loire &amp; Cher">white table wine</item>
  <item id="b" price="2.5">bread</item>
  <item id="d">oil</item>
  <item id="e">rice</item>
  <times>open from nine to five</times>
</shop>
