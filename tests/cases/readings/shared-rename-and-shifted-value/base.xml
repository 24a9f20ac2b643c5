<r>
  <v>north</v>
  <v>south</v>
</r>
