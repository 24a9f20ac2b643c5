<r>
  <old><size>eleven</size></old>
  <size>twelve</size>
  <unit>cm</unit>
</r>
