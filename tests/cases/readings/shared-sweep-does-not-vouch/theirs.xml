<r>
<u login="ann" role="guest" zone="new"/>
<u login="kim" role="admin" zone="new"/>
</r>
