<r>
<team name="a"></team>
<team name="b"><user name="kim" admin="yes"/></team>
<team name="c"><user name="kim" admin="yes"/></team>
</r>
