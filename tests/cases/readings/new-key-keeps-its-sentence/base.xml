<r>
  <text name="a">Open</text>
  <text name="drop">Are you sure you want to drop all changes?</text>
</r>
