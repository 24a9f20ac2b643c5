<r>
<team name="a"></team>
<team name="b"><user>kim</user></team>
<team name="c"></team>
</r>
