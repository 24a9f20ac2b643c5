<r>
<t id="a">
<m>zero</m>
</t>
<t id="b">
<m>one</m>
</t>
<t id="c">
<m>one</m>
</t>
</r>
