<r>
<step id="1" min="5">Boil the water</step>
<step id="2">Add the rice</step>
</r>
