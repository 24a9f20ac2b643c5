<list>
  <cell class="b">2</cell>
  <cell>5</cell>
</list>
