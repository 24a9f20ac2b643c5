<r>
<step id="1">Wash your hands</step>
<step id="2" min="5">Boil the water</step>
<step id="3">Add the rice</step>
</r>
