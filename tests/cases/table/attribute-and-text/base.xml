<list>
  <cell class="a">1</cell>
  <cell>5</cell>
</list>
