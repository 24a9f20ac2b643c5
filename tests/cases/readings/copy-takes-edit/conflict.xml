<log>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="identity">
<xd:ours><rel v="1" state="done"/>
<rel v="2" state="open"/></xd:ours>
<xd:base><rel v="1" state="open"/></xd:base>
=======
<xd:theirs><rel v="1" state="open" by="kim"/></xd:theirs>
</xd:conflict>
</log>
