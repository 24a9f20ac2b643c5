<r>
<t>south</t>
<s>north</s>
</r>
