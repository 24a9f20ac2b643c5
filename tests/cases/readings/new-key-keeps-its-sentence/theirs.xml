<r>
  <text name="a">Open</text>
  <text name="drop">Do you want to drop all changes?</text>
</r>
