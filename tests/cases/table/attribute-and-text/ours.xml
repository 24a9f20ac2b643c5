<list>
  <cell class="b">1</cell>
  <cell>5</cell>
</list>
