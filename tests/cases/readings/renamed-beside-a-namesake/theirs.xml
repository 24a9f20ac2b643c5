<r>
  <title lang="en" sort="p">Poems</title>
  <year>1901</year>
</r>
