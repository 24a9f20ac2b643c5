<list>
  <p s="b">The first line stays as it was</p>
  <p s="b">the</p>
  <p s="b">And so does the last line</p>
  <hr/>
</list>
