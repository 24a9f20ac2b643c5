<r>
<team name="a"></team>
<team name="b"></team>
<team name="c"><user>kim</user></team>
</r>
