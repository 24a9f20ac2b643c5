<r>
<s>north</s>
<s>south</s>
</r>
