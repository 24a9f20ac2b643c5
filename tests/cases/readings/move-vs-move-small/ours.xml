<r>
<team name="a"><user>kim</user></team>
<team name="b"></team>
<team name="c"></team>
</r>
