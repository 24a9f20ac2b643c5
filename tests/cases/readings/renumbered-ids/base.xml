<r>
<step id="1">Boil the water</step>
<step id="2">Add the rice</step>
</r>
