<r>
  <text name="a">Open</text>
  <text name="dropAll">Are you sure you want to drop all changes?</text>
</r>
