<r>
<t id="a">
<m>zero</m>
<m>one</m>
</t>
<t id="b">
</t>
<t id="c">
<m>one</m>
</t>
</r>
