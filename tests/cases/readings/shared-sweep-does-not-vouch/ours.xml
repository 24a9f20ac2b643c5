<r>
<u login="ann" role="guest" zone="new"/>
<u login="lee" role="guest" zone="new"/>
</r>
