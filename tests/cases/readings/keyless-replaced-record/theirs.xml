<r>
<u><login>ann</login><role>guest</role></u>
<u><login>kim</login><role>admin</role></u>
<u><login>max</login><role>guest</role></u>
</r>
