<m>
<n id="1" t="a"/>
<n id="2" t="b"/>
<n id="3" t="c"/>
<e from="1" to="2"/>
<e from="2" to="3"/>
</m>
