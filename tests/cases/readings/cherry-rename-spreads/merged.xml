<r>
<step>run the tests</step>
<cmd>run the build</cmd>
</r>
