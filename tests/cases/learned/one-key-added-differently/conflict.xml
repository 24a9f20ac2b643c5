<users>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" message="in all three versions each `user` here has its own `login`; after the merge, two have &quot;di&quot;" lead="3" group="1">
<xd:ours did='added `user` "di"' absent="true"/>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently'><user><login>di</login><shell>fish</shell></user></xd:theirs>
</xd:conflict>
  <user><login>ann</login><shell>sh</shell></user>
  <user><login>bob</login><shell>sh</shell></user>
  <user><login>cy</login><shell>sh</shell></user>
  <xd:conflict xmlns:xd="urn:xmldelta:conflict:2" kind="duplicate" message="in all three versions each `user` here has its own `login`; after the merge, two have &quot;di&quot;" lead="3" group="1">
<xd:ours did='added `user` "di"'><user><login>di</login><shell>zsh</shell></user></xd:ours>
<xd:base absent="true"/>
=======
<xd:theirs did='did so too, but differently' absent="true"/>
</xd:conflict>
</users>
