<r>
<cmd>run the tests</cmd>
</r>
