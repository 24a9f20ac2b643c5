<r>
<team name="a"></team>
<team name="b"><user name="kim"/></team>
<team name="c"><user name="kim" admin="yes"/></team>
</r>
