<r xmlns:b="urn:x" b:v="1">
<e b:w="2"/>
</r>
