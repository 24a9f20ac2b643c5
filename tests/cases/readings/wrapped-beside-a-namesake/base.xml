<r>
  <size>ten</size>
  <unit>cm</unit>
</r>
