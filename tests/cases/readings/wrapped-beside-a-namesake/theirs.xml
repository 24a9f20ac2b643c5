<r>
  <size exact="yes">ten</size>
  <unit>cm</unit>
</r>
