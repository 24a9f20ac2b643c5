<r>
<u login="ann" role="guest" zone="old"/>
<u login="kim" role="guest" zone="old"/>
</r>
