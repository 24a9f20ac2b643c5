<r>
<step>run the tests</step>
</r>
