<g>
 <xd:conflict xmlns:xd="urn:xmldelta:conflict:1" kind="place">
<xd:ours><path d="3"/>
 <path d="4"/></xd:ours>
<xd:base><t>x</t>
 <path d="1"/>
 <path d="2"/></xd:base>
=======
<xd:theirs><t>x</t>
 <path d="1"/>
 <path id="n"/>
 <path d="2"/></xd:theirs>
</xd:conflict>
</g>
