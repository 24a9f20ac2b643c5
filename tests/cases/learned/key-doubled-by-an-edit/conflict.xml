<users>
<user><login>ann</login><shell>sh</shell></user>
<user><login><xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" message="in all three versions no two elements here share their `login`; after the merge, two have &quot;ed&quot;" group="1">
<xd:ours did='changed "bob" to "ed"'>ed</xd:ours>
<xd:base>bob</xd:base>
=======
<xd:theirs did='added `user` "ed"'>bob</xd:theirs>
</xd:conflict></login><shell>sh</shell></user>
<user><login>cy</login><shell>sh</shell></user>
<user><login>di</login><shell>sh</shell></user>
<xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" message="in all three versions no two elements here share their `login`; after the merge, two have &quot;ed&quot;" lead="1" group="1">
<xd:ours did='changed "bob" to "ed"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='added `user` "ed"'><user><login>ed</login><shell>zsh</shell></user></xd:theirs>
</xd:conflict>
</users>
