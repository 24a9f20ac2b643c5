<r>
  <w>north</w>
  <v>south</v>
</r>
