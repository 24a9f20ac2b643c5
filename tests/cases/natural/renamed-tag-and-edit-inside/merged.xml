<list>
  <p>Pour the water in slowly.</p>
  <note>Stir it till it thickens.</note>
</list>
