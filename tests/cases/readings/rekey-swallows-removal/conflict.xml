<r>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="identity">
<xd:ours did='removed `@debug` from `p` "a"'><p id="a" role="y"/></xd:ours>
<xd:base><p id="a" debug="on" role="y"/></xd:base>
=======
<xd:theirs did='replaced it with `p` "b"'><p id="b" debug="on" role="z"/></xd:theirs>
<xd:suggested reason="reading" take="theirs"/>
</xd:conflict>
</r>
