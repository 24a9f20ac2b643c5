<list>
  <p s="a">The first line stays as it was</p>
  <p s="a">the</p>
  <p s="a">And so does the last line</p>
</list>
