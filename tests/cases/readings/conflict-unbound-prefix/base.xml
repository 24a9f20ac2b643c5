<r xmlns:a="urn:x" a:v="1">
<e a:w="1"/>
</r>
