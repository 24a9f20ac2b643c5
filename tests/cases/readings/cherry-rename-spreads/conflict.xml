<r>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><step>run the tests</step></xd:ours>
<xd:base><cmd>run the tests</cmd></xd:base>
=======
<xd:theirs><step>run the tests</step>
<cmd>run the build</cmd></xd:theirs>
</xd:conflict>
</r>
