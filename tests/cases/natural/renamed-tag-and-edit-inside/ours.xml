<list>
  <p>Pour the water in slowly.</p>
  <note>Stir it until it thickens.</note>
</list>
