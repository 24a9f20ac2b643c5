<r>
<team name="a"><user name="kim" admin="yes"/></team>
<team name="b"></team>
<team name="c"><user name="kim" admin="yes"/></team>
</r>
