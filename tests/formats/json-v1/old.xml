<shop>
  <item id="a" price="4" sale="yes">red table wine</item>
  <item id="b" price="2">bread</item>
  <item id="c">salt</item>
  <hours>open from nine to five</hours>
  <gone/>
</shop>
