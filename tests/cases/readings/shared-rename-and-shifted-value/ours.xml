<r>
  <w>north</w>
  <v>north</v>
</r>
