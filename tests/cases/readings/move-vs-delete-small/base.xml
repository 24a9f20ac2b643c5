<r>
<team name="a"></team>
<team name="b"><user>kim</user></team>
</r>
