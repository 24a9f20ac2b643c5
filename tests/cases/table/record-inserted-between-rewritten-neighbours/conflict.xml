<g>
 <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="place">
<xd:ours did='deleted `t` "x", deleted `path`, and made 3 more changes'><path d="3"/>
 <path d="4"/></xd:ours>
<xd:base><t>x</t>
 <path d="1"/>
 <path d="2"/></xd:base>
=======
<xd:theirs did='added `path` "n"'><t>x</t>
 <path d="1"/>
 <path id="n"/>
 <path d="2"/></xd:theirs>
<xd:suggested reason="finer"><path d="3"/>
 <path id="n"/>
 <path d="4"/></xd:suggested>
</xd:conflict>
</g>
