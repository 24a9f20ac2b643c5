<r>
  <title lang="en">Poems</title>
  <year>1901</year>
</r>
