<r>
<t>east</t>
<s>south</s>
</r>
