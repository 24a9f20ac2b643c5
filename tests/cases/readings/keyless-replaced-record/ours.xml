<r>
<u><login>ann</login><role>guest</role></u>
<u><login>lee</login><role>guest</role></u>
<u><login>max</login><role>guest</role></u>
</r>
