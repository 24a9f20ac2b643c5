<r>
<team name="a"></team>
<team name="b"></team>
</r>
