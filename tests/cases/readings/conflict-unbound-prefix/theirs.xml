<r xmlns:a="urn:x" a:v="1">
</r>
