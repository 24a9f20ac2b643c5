<log>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity">
<xd:ours did='added `rel` "done" and set `@v` of `rel` "open" to "2"'><rel v="1" state="done"/>
<rel v="2" state="open"/></xd:ours>
<xd:base><rel v="1" state="open"/></xd:base>
=======
<xd:theirs did='set `@by` of it to "kim"'><rel v="1" state="open" by="kim"/></xd:theirs>
<xd:suggested reason="reading"><rel v="1" state="done"/>
<rel v="2" state="open" by="kim"/></xd:suggested>
</xd:conflict>
</log>
