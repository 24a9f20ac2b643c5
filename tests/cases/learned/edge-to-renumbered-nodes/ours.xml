<m>
<n id="1" t="z"/>
<n id="2" t="a"/>
<n id="3" t="b"/>
<n id="4" t="c"/>
<e from="2" to="3"/>
<e from="3" to="4"/>
</m>
