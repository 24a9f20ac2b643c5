<r>
<t id="a">
<m>zero</m>
<m>two</m>
</t>
<t id="b">
</t>
<t id="c">
<m>one</m>
</t>
</r>
