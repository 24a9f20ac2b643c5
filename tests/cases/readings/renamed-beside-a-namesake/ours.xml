<r>
  <title lang="en">Letters</title>
  <subtitle lang="en">Poems</subtitle>
  <year>1901</year>
</r>
