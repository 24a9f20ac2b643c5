<list>
  <cell class="a">2</cell>
  <cell>5</cell>
</list>
