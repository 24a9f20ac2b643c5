<r>
  <text name="a">Open</text>
  <text name="dropAll">Do you want to drop all changes?</text>
</r>
